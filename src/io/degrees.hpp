// Longitude and latitude.
#pragma once

namespace citygen {

inline constexpr int epsg_wgs84 = 4326;

// All in degrees.
inline constexpr double full_turn = 360, pole = 90;
inline constexpr double world_overhang = 1;  // The outer cells of a world map may be centred on its edge.

}  // namespace citygen
