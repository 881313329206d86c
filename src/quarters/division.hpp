// Cuts the land into quarters, and settles which grows after which.
#pragma once

#include <vector>

#include "growth/territory.hpp"
#include "plan/plan.hpp"

namespace citygen {

inline constexpr double widest_town_quarter = 2100;  // metres

struct Tract {
    std::vector<Territory::Cell> cells;
    Key key = 0;        // From its place, and the same if a few cells come or go.
    Vec2 centre;        // The mean of its cells.
    double across = 0;  // metres
    // It goes before its neighbours, and takes its piece with no regard to theirs. Else one change would run on
    // from piece to piece across the town.
    bool leads = false;
};

// The quarters of one round are too far apart to touch each other's roads, so they may grow at the same time.
using Round = std::vector<Tract>;

// Main roads, water and the edge of town are the borders. What is still too large is cut along open borders.
// With no planned roads and no example, all the land is one quarter.
std::vector<Round> divide_land(const Plan& plan);

}  // namespace citygen
