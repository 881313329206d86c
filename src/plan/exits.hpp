#pragma once

#include "plan/links.hpp"

namespace citygen {

// Highways leave the map where the land goes on. These are links from towns to the best-peopled places on its edge.
std::vector<Link> find_exits(const std::vector<Vec2>& towns, const Ground& ground, const Demand& demand,
                             const CostMap& map, double highway_spacing, Key key);

}  // namespace citygen
