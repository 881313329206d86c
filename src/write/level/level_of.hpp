// The level that an export asks for.
#pragma once

#include "scene/level.hpp"
#include "write/export.hpp"

namespace citygen {

inline constexpr Layers level_layers{.roads = true, .buildings = true, .terrain = true, .water = true, .props = true};

// Reads the props' grammars, if they are wanted. Throws Error if one is missing or wrong.
Level level_of(const Export& what);

// For `Format::check_site`: throws what `level_of` would, before the city is grown.
void check_props(const Site& site, const Config& config, const Layers& layers);

}  // namespace citygen
