#pragma once

#include "citygen/read.hpp"

namespace citygen {

// The files of --like, each on a plane of its own. One note tells of their licences.
std::vector<Example> read_examples(const MapFiles& files, const NoteSink& note);

}  // namespace citygen
