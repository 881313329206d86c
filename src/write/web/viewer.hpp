// Pages that work offline: each is one file that holds its styles, scripts and data.
#pragma once

#include "write/export.hpp"

namespace citygen {

struct Comparison;

// A map to pan, zoom and click on, which replays the growth.
void write_viewer(const Export& what, const std::filesystem::path& file);

// The two engines' cities side by side, with their work. `what` gives the site and the seed.
void write_report(const Comparison& comparison, const Export& what, const std::filesystem::path& file);

}  // namespace citygen
