// The grid that main roads are routed over.
#pragma once

#include <vector>

#include "plan/demand.hpp"

namespace citygen {

// A place where a bridge may stand. Both ends are on land, a ramp's length from the water.
struct BridgeSite {
    std::array<Vec2, 2> ends;
    std::array<std::uint32_t, 2> cells;
};

// A road along the map's edge gives that edge away, so this many metres beside it are dear.
inline constexpr double brink_width = 300;

struct CostMap {
    Grid cost;    // For a metre of level road: 1 or more, or 0 where no road may be.
    Grid height;  // Empty on a flat site.
    Grid room;    // As Ground::room.
    // Cells that a road can join share a number, bridges and tunnels aside; 0 where no road may be.
    std::vector<std::uint32_t> landmass;
    std::vector<BridgeSite> bridges;
    // Pairs of a cell and twice the index of a bridge site that ends there, plus which end; sorted.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> bridge_ends;
    std::vector<std::uint32_t> reach_of_landmass;  // Landmasses that bridges can join share a number.

    // The passable cell nearest to `p`, if there is one close by, or else the cell of `p`.
    std::uint32_t passable_cell_near(Vec2 p) const;
    // Places with the same number, other than 0, may have a route between them.
    std::uint32_t reach_at(Vec2 p) const { return reach_of_landmass[landmass[passable_cell_near(p)]]; }
};

CostMap make_cost_map(const Ground& ground, const Demand& demand, const Config& config, Key key);

}  // namespace citygen
