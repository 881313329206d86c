// The formats that hold a whole level in one file, and the limits on its size.
#pragma once

#include "write/export.hpp"

namespace citygen {

// For `Format::check_site`: they throw what the writers would, before the city is grown.
void check_glb(const Site& site, const Config& config, const Layers& layers);
void check_obj(const Site& site, const Config& config, const Layers& layers);

void write_level_glb(const Export& what, const std::filesystem::path& file);
void write_level_obj(const Export& what, const std::filesystem::path& file);

}  // namespace citygen
