// The centres of population.
#pragma once

#include <vector>

#include "plan/cost_map.hpp"

namespace citygen {

// The peaks of `density` that reach `least`, highest first and no two within `spacing`, each on ground where a road
// may be. If none reaches it, the highest is given all the same. Chance picks among peaks of about one height, so
// that each seed has its own main roads. With a map, only centres on one landmass crowd each other, so that an island
// has its own.
std::vector<Vec2> find_centres(const Ground& ground, const Grid& density, double least, double spacing, Key key,
                               const CostMap* map = nullptr);

inline constexpr double town_density = 1500;  // people per km² within about a kilometre

// The centres of the towns, largest first.
std::vector<Vec2> find_towns(const Ground& ground, const Grid& density, double spacing, Key key);

}  // namespace citygen
