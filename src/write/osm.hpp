// OpenStreetMap XML.
#pragma once

#include "write/export.hpp"

namespace citygen {

// Junctions are the nodes that roads share, not a layer of their own.
inline constexpr Layers usual_osm_layers{.roads = true, .buildings = true};
inline constexpr Layers possible_osm_layers{.roads = true, .blocks = true, .lots = true, .buildings = true};

// Always in longitude and latitude. A site with no georeference is centred on `Config::osm`.
void write_osm(const Export& what, const std::filesystem::path& file);

}  // namespace citygen
