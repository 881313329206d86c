#include "plan/guides.hpp"

#include "geometry/segment.hpp"
#include "plan/profile.hpp"
#include "plan/shaping.hpp"

namespace citygen {
namespace {

constexpr double shortest_spur = 3;      // times `apart`, for a stretch with a loose end
constexpr double join_reach = 2.6;       // times `apart`
constexpr double crossroads_bonus = 55;  // metres out of its way that a road goes to meet a junction or a loose end
constexpr std::size_t most_join_tries = 20;

double length_of(const Route& route) {
    double metres = 0;
    for (std::size_t i = 1; i < route.size(); ++i) metres += distance(route[i - 1].at, route[i].at);
    return metres;
}

Route slice(const Route& route, std::size_t first, std::size_t end) {
    return {route.begin() + static_cast<std::ptrdiff_t>(first),
            route.begin() + static_cast<std::ptrdiff_t>(std::min(end, route.size()))};
}

}  // namespace

NodeId Guides::add_node(Vec2 at, double z) {
    network_.allot(allotment_, 1);
    parts_.grow_to(network_.nodes().size());
    return network_.add_node(allotment_, spot_at(at), static_cast<float>(z));
}

void Guides::add_edge(NodeId from, NodeId to, Traits traits) {
    network_.allot(allotment_, 1);
    network_.add_edge(allotment_, from, to, traits, 0);
    parts_.unite(index_of(from), index_of(to));
}

// Whether each waypoint is `apart` from every guide at its level, above ground or below.
std::vector<bool> Guides::free_waypoints(const Route& route, double apart) const {
    constexpr std::size_t searched_together = 6;
    std::vector<bool> free(route.size(), true);
    for (std::size_t first = 0; first < route.size(); first += searched_together) {
        const std::size_t end = std::min(first + searched_together, route.size());
        Box box;
        for (std::size_t i = first; i < end; ++i) box.include(route[i].at);
        network_.for_each_in(box.grown(apart), [&](EdgeId, const Edge& edge) {
            const bool underground = edge.traits.structure == Structure::tunnel;
            for (std::size_t i = first; i < end; ++i) {
                if (free[i] && (route[i].onward == Structure::tunnel) == underground &&
                    squared_distance_to_segment(route[i].at, place(edge.at[0]), place(edge.at[1])) < square(apart))
                    free[i] = false;
            }
        });
    }
    return free;
}

bool Guides::serves(Vec2 p, double metres) const {
    bool found = false;
    network_.for_each_in(Box{p, p}.grown(metres), [&](EdgeId, const Edge& edge) {
        const Vec2 a = place(edge.at[0]), b = place(edge.at[1]), nearest = mix(a, b, nearest_share(p, a, b));
        found = found || (edge.traits.structure == Structure::ground && squared_length(nearest - p) < square(metres) &&
                          ground_.is_clear(p, nearest));
    });
    return found;
}

bool Guides::lay(const Route& route, const Laying& laying) {
    const std::vector<bool> free = free_waypoints(route, laying.apart);
    bool graded = true;
    for (std::size_t first = 0; first < route.size(); ++first) {
        if (!free[first]) continue;
        std::size_t last = first;
        while (last + 1 < route.size() && free[last + 1]) ++last;
        // A bridge is laid whole or not at all, even where a road runs near its end.
        while (first > 0 && route[first - 1].onward == Structure::bridge) --first;
        while (last + 1 < route.size() && route[last].onward == Structure::bridge) ++last;
        if (last > first) graded = lay_stretch(route, first, last, laying) && graded;
        first = last;
    }
    return graded;
}

bool Guides::lay_stretch(const Route& route, std::size_t first, std::size_t last, const Laying& laying) {
    constexpr std::size_t look_beyond = 8;  // waypoints
    Route line = reversed(slice(route, first, last + 1));
    const Route before = reversed(slice(route, first - std::min(first, look_beyond), first + 1));
    const NodeId start = join_end(line, before, laying, NodeId::none);
    line = reversed(line);
    const NodeId end = join_end(line, slice(route, last, last + look_beyond), laying, start);

    const bool joined = start != NodeId::none && end != NodeId::none;
    const bool spur = !joined && (first > 0 || last + 1 < route.size());
    if (spur && length_of(line) < shortest_spur * laying.apart) return true;
    // A short way round a bend of a road that is there already is no new road.
    constexpr double least_new_road = 5;  // times `apart`
    if (joined && part_of(start) == part_of(end) && length_of(line) < least_new_road * laying.apart) return true;

    const auto height = [&](NodeId node) {
        return node == NodeId::none ? std::nullopt : std::optional<double>(network_[node].z);
    };
    // Only main roads have bridges.
    const auto is_bridge = [](const Waypoint& waypoint) { return waypoint.onward == Structure::bridge; };
    if (laying.road_class == RoadClass::street && std::any_of(line.begin(), line.end() - 1, is_bridge)) return false;
    const std::vector<double> heights = fit_profile(line, ground_, laying.limits, height(start), height(end));
    if (heights.empty()) return false;
    build(line, heights, start, end, laying.road_class);
    return true;
}

// The nodes where the stretch might end, best first: those nearest to where the route would have met a guide.
std::vector<NodeId> Guides::join_candidates(const Route& stretch, const Route& beyond, double apart) const {
    const Vec2 tip = stretch.back().at;
    Vec2 natural = tip + unit(tip - stretch[stretch.size() - 2].at) * (apart / 2);
    double first_crossing = infinity;
    Box ahead;
    for (const Waypoint& waypoint : beyond) ahead.include(waypoint.at);
    std::vector<NodeId> nodes;
    network_.for_each_in(Box{tip, tip}.grown(join_reach * apart + guide_step), [&](EdgeId, const Edge& edge) {
        if (edge.traits.structure != Structure::ground) return;
        nodes.insert(nodes.end(), edge.node.begin(), edge.node.end());
        if (!ahead.overlaps(box_around(place(edge.at[0]), place(edge.at[1])))) return;
        for (std::size_t i = 1; i < beyond.size(); ++i) {
            const auto met = crossing(beyond[i - 1].at, beyond[i].at, place(edge.at[0]), place(edge.at[1]));
            if (!met || static_cast<double>(i) + met->first >= first_crossing) continue;
            first_crossing = static_cast<double>(i) + met->first;
            natural = mix(beyond[i - 1].at, beyond[i].at, met->first);
        }
    });
    std::vector<std::pair<double, NodeId>> ranked;
    ranked.reserve(nodes.size());
    for (const NodeId node : nodes) {
        const double bonus = network_[node].degree == 2 ? 0 : crossroads_bonus;
        ranked.emplace_back(distance(place(network_[node].at), natural) - bonus, node);
    }
    std::ranges::sort(ranked);
    nodes.clear();
    for (const auto& [rank, node] : ranked) {
        if (nodes.size() < most_join_tries && (nodes.empty() || node != nodes.back())) nodes.push_back(node);
    }
    return nodes;
}

// Curves the end of `stretch` into a node of a guide, and gives that node; or leaves it loose.
NodeId Guides::join_end(Route& stretch, const Route& beyond, const Laying& laying, NodeId avoid) {
    constexpr double least_ahead = 0.15;  // A cosine: the node may be nearly abeam, and not behind.
    for (const NodeId node : join_candidates(stretch, beyond, laying.apart)) {
        const Vec2 target = place(network_[node].at);
        if (avoid != NodeId::none && distance(target, place(network_[avoid].at)) < 2 * junction_spacing) continue;
        for (const std::size_t dropped : {2, 0}) {
            if (stretch.size() < dropped + 2) continue;
            const std::size_t kept = stretch.size() - dropped;
            const auto is_aloft = [](const Waypoint& waypoint) { return waypoint.onward != Structure::ground; };
            if (std::any_of(stretch.begin() + static_cast<std::ptrdiff_t>(kept) - 1, stretch.end() - 1, is_aloft))
                continue;
            const Vec2 from = stretch[kept - 1].at, heading = unit(from - stretch[kept - 2].at);
            const double ahead = dot(target - from, heading);
            if (ahead < least_ahead * distance(from, target)) continue;
            // The further on the control point, the more squarely a road that ran alongside comes in.
            constexpr std::array control_shares{0.45, 0.85};
            for (const double share : control_shares) {
                Route tail{{from}};
                append_curve(tail, from + heading * (ahead * share), target);
                const double rise = std::abs(network_[node].z - ground_.site.height_at(from));
                if (rise > length_of(tail) * laying.limits.max_grade + headroom || !tail_fits(tail, node)) continue;
                stretch.resize(kept - 1);
                stretch.insert(stretch.end(), tail.begin(), tail.end());
                return node;
            }
        }
    }
    return NodeId::none;
}

bool Guides::tail_fits(const Route& tail, NodeId node) {
    End from = end_on(network_, node);
    for (std::size_t i = tail.size() - 1; i-- > 0;) {
        const End to{spot_at(tail[i].at), static_cast<float>(ground_.site.height_at(tail[i].at))};
        if (!ground_.is_clear(place(from.at), tail[i].at) || !fits(from, to)) return false;
        from = to;
    }
    return true;
}

bool Guides::fits(const End& from, const End& to, Structure structure) {
    const Vec2 start = place(from.at), span = place(to.at) - start;
    survey_.look(from.at, unit(span), length(span), junction_spacing, from.z, structure);
    return survey_.fits(from, to);
}

// Each segment is checked as it is laid, since a line may come near itself. What does not fit leaves a gap.
void Guides::build(const Route& line, const std::vector<double>& heights, NodeId first, NodeId last,
                   RoadClass road_class) {
    const auto end_at = [&](std::size_t i, NodeId node) {
        return node == NodeId::none ? End{spot_at(line[i].at), static_cast<float>(heights[i])} : end_on(network_, node);
    };
    const auto made = [&](const End& end) { return end.is_free() ? add_node(place(end.at), end.z) : end.node; };
    NodeId behind = first;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const End from = end_at(i - 1, behind), to = end_at(i, i + 1 == line.size() ? last : NodeId::none);
        const Structure structure = line[i - 1].onward;
        const bool has_room = structure == Structure::bridge ? ground_.is_open(line[i - 1].at, line[i].at)
                                                             : ground_.is_clear(line[i - 1].at, line[i].at);
        behind = NodeId::none;
        if (!has_room || !fits(from, to, structure)) continue;
        const NodeId start = made(from);
        behind = made(to);
        add_edge(start, behind, Traits{road_class, structure, Origin::planned, road_class == RoadClass::street, 0});
    }
}

}  // namespace citygen
