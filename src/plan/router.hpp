// Least-cost paths over slope, water and people, by A*. After Galin and others, "Procedural generation of roads", 2010.
#pragma once

#include "plan/cost_map.hpp"
#include "plan/route.hpp"

namespace citygen {

struct RouteLimits {
    double max_grade;
    double longest_tunnel;  // metres
    double highest_fill;    // metres over dry ground
};

// From cell to cell, so it wants shaping. Empty if there is no way or, unless the road is `needed`, only a dear one.
Route find_route(const Ground& ground, const CostMap& map, Vec2 from, Vec2 to, const RouteLimits& limits, bool needed);

}  // namespace citygen
