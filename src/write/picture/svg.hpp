#pragma once

#include "write/export.hpp"

namespace citygen {

// The PNG's map as vectors, with a named Inkscape layer for each layer and class.
void write_svg(const Export& what, const std::filesystem::path& file);

}  // namespace citygen
