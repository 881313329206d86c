// A map for the Tiled editor, in its JSON format: object layers, one pixel to the metre, with y down.
#pragma once

#include "write/export.hpp"

namespace citygen {

inline constexpr Layers usual_tiled_layers{
    .roads = true, .junctions = true, .blocks = true, .buildings = true, .water = true};
inline constexpr Layers possible_tiled_layers{
    .roads = true, .junctions = true, .blocks = true, .lots = true, .buildings = true, .water = true};

void write_tiled(const Export& what, const std::filesystem::path& file);

}  // namespace citygen
