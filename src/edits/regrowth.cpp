#include "edits/regrowth.hpp"

#include <map>

#include "api/run.hpp"
#include "edits/clearing.hpp"
#include "edits/precision.hpp"
#include "geometry/cells.hpp"
#include "geometry/filters.hpp"
#include "plan/plan.hpp"
#include "site/land_history.hpp"
#include "site/window.hpp"

namespace citygen::editing {
namespace {

constexpr double finest_cell = 10;  // metres
constexpr double most_cells = 4e6;
// Growth keeps a verge beside an obstacle, and must still reach the roads round the opened land.
constexpr double verge = 9, verge_cells = 1.9;  // metres, and cells more
constexpr double surroundings = 1000;           // metres: the demand for streets follows the people this far off
constexpr double road_sight = 350;              // metres round the opened land in which growth sees the roads

template <class Visit>
void for_each_cell_on(const Grid& grid, const Line& line, const Visit& visit) {
    const Box bounds = bounds_of(grid);
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Vec2 a = xy(line[i - 1]), b = xy(line[i]);
        const int steps = floor_to_int(3 * distance(a, b) / grid.cell) + 1;
        for (int step = 0; step <= steps; ++step) {
            const Vec2 p = mix(a, b, static_cast<double>(step) / steps);
            if (bounds.contains(p)) visit(cell_at(grid, p));
        }
    }
}

// The land near the shape that no open road parts from it, or from a way that was cleared.
Grid opened_land(const RoadMap& map, const Shape& shape, const Sowing& sowing) {
    constexpr double rim = 5;  // cells that stay closed, all round
    const Box wanted = shape.box().grown(clearing_reach), &site = sowing.site.bounds;
    const Box box{{std::max(wanted.low.x, site.low.x), std::max(wanted.low.y, site.low.y)},
                  {std::min(wanted.high.x, site.high.x), std::min(wanted.high.y, site.high.y)}};
    const double cell = std::max(finest_cell, std::sqrt(box.size().x * box.size().y / most_cells));
    Grid land = grid_over(box.grown(rim * cell), cell), gaps = land;
    fill(gaps, [&](Vec2 p) { return box.contains(p) ? shape.distance_to(p) : infinity; });
    std::vector<bool> is_seed(land.values.size());
    for (const Way& way : map.ways()) {
        if (!way.box.overlaps(box) || way.street.structure == Structure::tunnel) continue;
        for_each_cell_on(land, way.line, [&](std::size_t i) {
            if (way.is_open()) gaps.values[i] = INFINITY;
            is_seed[i] = true;
        });
    }
    bool is_any = false;
    for_each_region(
        land, [&](std::size_t i) { return gaps.values[i] < clearing_reach; },
        [&](const std::vector<std::uint32_t>& cells) {
            const auto sows = [&](std::uint32_t i) { return is_seed[i] || (sowing.fills_shape && gaps.values[i] < 0); };
            if (std::ranges::none_of(cells, sows)) return;
            for (const std::uint32_t i : cells) land.values[i] = 1;
            is_any = true;
        });
    return is_any ? land : Grid{};
}

Grid obstacles_round(const Grid& land, const Site& site) {
    Grid field = signed_distance(land);
    std::vector<Shape> parks = parks_of(site);
    std::erase_if(parks, [&](const Shape& park) { return !park.box().overlaps(bounds_of(land)); });
    // A plat would still put a centre or industry on land that an edit has emptied.
    std::vector<Shape> emptied;
    for (const Edit& edit : site.history ? std::span(site.history->edits) : std::span<const Edit>{}) {
        if (edit.kind == EditKind::people && edit.density == 0) emptied.emplace_back(edit.area);
    }
    fill(field, [&](Vec2 p) {
        double room = std::min(verge + verge_cells * land.cell - value_at(field, p), site.to_obstacle(p));
        for (const Shape& park : parks) {
            if (park.box().grown(room).contains(p)) room = std::min(room, park.distance_to(p));
        }
        for (const Shape& empty : emptied) {
            if (empty.box().contains(p) && site.density_at(p) < 1) room = std::min(room, empty.distance_to(p));
        }
        return room;
    });
    return field;
}

// Lists each way among the window's existing roads, from which growth knows its width.
Network guides_of(const RoadMap& map, const Box& box, Site& window) {
    constexpr double longest_edge = 66;  // metres
    Network network(window.bounds);
    std::map<JointId, NodeId> node_of_joint;
    const auto add_node = [&](Vec3 p) { return network.add_node(spot_at(xy(p)), static_cast<float>(p.z)); };
    const auto node_at = [&](JointId joint) {
        const auto [entry, is_new] = node_of_joint.try_emplace(joint);
        if (is_new) entry->second = add_node(map.joint(joint).at);
        return entry->second;
    };
    for (const WayId id : map.ways_in(box)) {
        const Way& way = map.way(id);
        const Street& street = way.street;
        Traits traits{street.road_class, street.structure, Origin::existing};
        traits.form = street.form;
        traits.oneway = street.oneway;
        traits.is_fenced = street.form != RoadForm::single && street.form != RoadForm::dual;
        traits.source = static_cast<std::uint32_t>(window.existing.size());
        window.existing.push_back({.line = {xy(way.line.front()), xy(way.line.back())},
                                   .road_class = street.road_class,
                                   .lanes = street.lanes,
                                   .width = street.width});
        NodeId behind = NodeId::none;
        for (std::size_t i = 1; i < way.line.size(); ++i) {
            const int steps = floor_to_int(distance(xy(way.line[i - 1]), xy(way.line[i])) / longest_edge) + 1;
            for (int step = 0; step < steps; ++step) {
                const Vec3 a = mix(way.line[i - 1], way.line[i], static_cast<double>(step) / steps);
                const Vec3 b = mix(way.line[i - 1], way.line[i], (step + 1.0) / steps);
                if (!box.contains(xy(a)) || !box.contains(xy(b))) {
                    behind = NodeId::none;
                    continue;
                }
                if (behind == NodeId::none) behind = i == 1 && step == 0 ? node_at(street.from) : add_node(a);
                const NodeId ahead = i + 1 == way.line.size() && step + 1 == steps ? node_at(street.to) : add_node(b);
                network.add_edge(behind, ahead, traits, street.time);
                behind = ahead;
            }
        }
    }
    return network;
}

// Adds the streets that grew, and joins them to the ways that they start and end on.
void splice(RoadMap& map, const City& grown) {
    std::vector<bool> is_on_guide(grown.node_count);
    for (const Street& street : grown.streets) {
        if (street.existing) is_on_guide[street.from] = is_on_guide[street.to] = true;
    }
    std::map<std::uint32_t, JointId> joints;
    const auto joint_for = [&](std::uint32_t node, Vec3 at) {
        if (!joints.contains(node)) {
            const std::optional<JointId> found = is_on_guide[node] ? map.joint_on_road(xy(at)) : std::nullopt;
            joints[node] = found ? *found : map.add_joint(at);
        }
        return joints[node];
    };
    for (Street street : grown.streets) {
        if (street.existing) continue;
        Line line;
        for (const Vec3 point : grown.line(street)) line.push_back(as_saved(point));
        street.from = joint_for(street.from, line.front());
        street.to = joint_for(street.to, line.back());
        map.add_way(street, std::move(line));
    }
}

}  // namespace

Harvest regrow(RoadMap& map, const Shape& shape, const Sowing& sowing) {
    Harvest harvest{opened_land(map, shape, sowing)};
    if (harvest.land.empty()) return harvest;
    Site window = window_of(sowing.site, bounds_of(harvest.land).grown(surroundings));
    window.obstacles = obstacles_round(harvest.land, sowing.site);
    if (sowing.follows_maps) {
        window.like = sowing.site.like;
    } else {
        window.pattern_weights = {};
    }
    Network guides = guides_of(map, bounds_of(harvest.land).grown(road_sight), window);
    if (guides.edges().empty()) return harvest;

    // These would rebuild the roads that are to stay.
    Config config = sowing.config;
    config.roadworks.divided = config.roadworks.roundabouts = config.roadworks.slip_lanes = 0;
    config.roadworks.one_way = 0;
    const Plan plan(window, config, sowing.options.seed, sowing.hubs, std::move(guides));
    const City grown = grow_from_guides(plan, sowing.options);
    splice(map, grown);
    std::ranges::copy_if(grown.parks, std::back_inserter(harvest.parks),
                         [&](Vec2 park) { return value_at(harvest.land, park) > 0; });
    harvest.attribution = grown.attribution;
    return harvest;
}

}  // namespace citygen::editing
