#include "edits/park_road.hpp"

#include "edits/clearing.hpp"
#include "edits/new_roads.hpp"
#include "geometry/cells.hpp"
#include "geometry/outlines.hpp"
#include "geometry/ring.hpp"

namespace citygen::editing {
namespace {

// Metres.
constexpr double road_offset = 24, stub_offset = 14;  // From the park. The road crosses the stubs that are left.
constexpr double tracing_cell = 8, smoothness = 1.5;
constexpr double road_room = 14, room_from_fenced = 30;
constexpr double slope_run = 25, shortest_arc = 60;
constexpr double steepest_land = 1.6;  // Times the road's grade. Cuttings and banks make up the rest.
constexpr double most_cells_across = 1000;

bool suits_road(Vec2 p, Vec2 heading, const RoadMap& map, const Task& task) {
    const Site& site = task.site;
    const double rise = site.height_at(p + heading * slope_run) - site.height_at(p - heading * slope_run);
    const auto is_in_the_way = [&](WayId id) {
        return !map.way(id).is_joinable() && foot_on(map.way(id).line, p).gap < room_from_fenced;
    };
    return site.bounds.grown(-road_room).contains(p) && std::min(site.to_water(p), site.to_obstacle(p)) > road_room &&
           std::abs(rise) < 2 * slope_run * steepest_land * task.config.arterials.max_grade &&
           std::ranges::none_of(map.ways_in(Box{p, p}.grown(room_from_fenced)), is_in_the_way);
}

// The stretches of a ring that suit a road. A whole ring is given as two.
std::vector<Ring> arcs_of(const Ring& ring, const RoadMap& map, const Task& task) {
    const std::vector<Shape> parks = parks_of(task.site);
    std::vector<bool> suits;
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        suits.push_back(suits_road(b, unit(b - a), map, task) &&
                        std::ranges::none_of(parks, [&](const Shape& park) { return park.is_near(b, b, road_room); }));
    });
    const auto gap = static_cast<std::size_t>(std::ranges::find(suits, false) - suits.begin());
    if (gap == ring.size()) {
        const auto half = ring.begin() + std::ssize(ring) / 2;
        std::vector<Ring> halves{{ring.begin(), half + 1}, {half, ring.end()}};
        halves.back().push_back(ring.front());
        return halves;
    }
    std::vector<Ring> arcs;
    for (std::size_t i = gap; i < gap + ring.size(); ++i) {
        suits[i % ring.size()] ? arcs.back().push_back(ring[i % ring.size()]) : void(arcs.emplace_back());
    }
    return arcs;
}

}  // namespace

double clear_for_park_road(RoadMap& map, const Task& task) {
    for (const WayId id : map.ways_in(task.shape.box().grown(stub_offset))) {
        if (map.way(id).is_joinable())
            clear_way(map, id, task.shape, {stub_offset, stub_offset, stub_offset}, Way::State::cleared);
    }
    const Box box = task.shape.box().grown(2 * road_offset);
    const double cell = std::max(tracing_cell, length(box.size()) / most_cells_across);
    const Grid gaps = grid_of(box, cell, [&](Vec2 p) { return task.shape.distance_to(p); });
    double metres = 0;
    for (const Ring& ring : outlines_below(gaps, road_offset, box)) {
        for (const Ring& arc : arcs_of(ring, map, task)) {
            if (arc.size() < 2 || distance(arc.front(), arc.back()) < shortest_arc) continue;
            metres += build_street(map, straightened(arc, smoothness), task.config.arterials.max_grade, task.site,
                                   task.config);
        }
    }
    return metres;
}

}  // namespace citygen::editing
