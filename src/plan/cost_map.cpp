#include "plan/cost_map.hpp"

#include "geometry/cells.hpp"
#include "geometry/value_noise.hpp"
#include "plan/bridge_sites.hpp"
#include "support/disjoint_sets.hpp"

namespace citygen {
namespace {

constexpr double finest_cell = 60, coarsest_cell = 200;  // metres
constexpr double usual_cells = 5e5;
constexpr double widest_gap = 1500;  // metres of no data that a main road crosses

double cost_at(const Ground& ground, const Demand& demand, Vec2 p, Key key) {
    const double to_no_data = ground.site.to_no_data(p), slope = ground.slope(p);
    if (to_no_data < -widest_gap / 2) return 0;
    // Field boundaries and old rights of way, which no map shows, make real roads wander.
    constexpr double wander_size = 700, wander = 0.3;
    constexpr double loneliness = 0.3, peopled = 1500;
    constexpr double emptiness = 1.5, empty_below = 3;  // It may be sea that the map gives as 0.
    constexpr double no_data = 4, no_data_fringe = 60;
    constexpr double side_slope = 5, gentle = 0.15;
    constexpr double brink = 1.5;
    return 1 + brink * (1 - ramp(ground.to_site_edge(p), 0, brink_width)) +
           wander * (1 + value_noise(key, p, wander_size)) / 2 +
           loneliness * (1 - ramp(value_at(ground.site.density, p), 0, peopled)) +
           emptiness * (1 - ramp(value_at(demand.local, p), 0, empty_below)) +
           no_data * (1 - ramp(to_no_data, 0, no_data_fringe)) + side_slope * square(ramp(slope, gentle, cliff_slope));
}

void label_landmasses(CostMap& map) {
    // A river narrower than a cell runs between cells that are dry, so those next to water do not join others.
    const auto joins = [&](std::size_t i) { return map.cost.values[i] > 0 && map.room.values[i] > map.cost.cell / 2; };
    map.landmass.assign(map.cost.values.size(), 0);
    std::uint32_t count = 0;
    for_each_region(map.cost, joins, [&](const std::vector<std::uint32_t>& cells) {
        ++count;
        for (const std::uint32_t cell : cells) map.landmass[cell] = count;
    });
    for (std::size_t i = 0; i < map.landmass.size(); ++i) {
        if (map.cost.values[i] == 0 || joins(i)) continue;
        float most_room = 0;
        for_each_neighbour(map.cost, i, [&](std::size_t neighbour) {
            if (!joins(neighbour) || map.room.values[neighbour] <= most_room) return;
            most_room = map.room.values[neighbour];
            map.landmass[i] = map.landmass[neighbour];
        });
    }
    map.reach_of_landmass.resize(count + 1);
}

}  // namespace

std::uint32_t CostMap::passable_cell_near(Vec2 p) const {
    std::uint32_t best = cell_at(cost, p);
    if (landmass[best] != 0) return best;
    double nearest = infinity;
    for (int north = -2; north <= 2; ++north) {
        for (int east = -2; east <= 2; ++east) {
            const std::uint32_t cell = cell_at(cost, p + Vec2{east * cost.cell, north * cost.cell});
            const double away = distance(p, cell_centre(cost, cell));
            if (landmass[cell] == 0 || away >= nearest) continue;
            nearest = away;
            best = cell;
        }
    }
    return best;
}

CostMap make_cost_map(const Ground& ground, const Demand& demand, const Config& config, Key key) {
    const Box& bounds = ground.site.bounds;
    const double cell =
        std::clamp(std::sqrt(bounds.size().x * bounds.size().y / usual_cells), finest_cell, coarsest_cell);
    CostMap map;
    map.room = grid_over(bounds, cell);
    fill(map.room, [&](Vec2 p) { return ground.room(p); });
    map.cost = map.room;
    fill(map.cost, [&](Vec2 p) { return value_at(map.room, p) > 0 ? cost_at(ground, demand, p, key) : 0; });
    if (ground.site.has_heights()) {
        map.height = map.room;
        fill(map.height, [&](Vec2 p) { return ground.relief(p); });
    }
    label_landmasses(map);

    map.bridges = find_bridge_sites(ground, demand, map, config.bridges);
    DisjointSets reach(map.reach_of_landmass.size());
    for (std::uint32_t i = 0; i < map.bridges.size(); ++i) {
        const auto [a, b] = map.bridges[i].cells;
        reach.unite(map.landmass[a], map.landmass[b]);
        map.bridge_ends.emplace_back(a, 2 * i);
        map.bridge_ends.emplace_back(b, 2 * i + 1);
    }
    std::ranges::sort(map.bridge_ends);
    for (std::uint32_t i = 0; i < map.reach_of_landmass.size(); ++i) map.reach_of_landmass[i] = reach.find(i);
    return map;
}

}  // namespace citygen
