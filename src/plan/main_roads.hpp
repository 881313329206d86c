#pragma once

#include "plan/guides.hpp"
#include "plan/patterns.hpp"

namespace citygen {

// Lays the guides of the planned main roads: highways between the towns, arterials to the villages, and bridges.
// It calls `meanwhile` once, on a thread that would be idle.
void lay_main_roads(Guides& guides, const Ground& ground, const Demand& demand, const Patterns& patterns,
                    const Config& config, Key key, const std::function<void()>& meanwhile);

// The centres of the towns, largest first.
std::vector<Vec2> find_towns(const Ground& ground, const Grid& density, double spacing, Key key);

}  // namespace citygen
