#include "network/survey.hpp"

#include "geometry/segment.hpp"

namespace citygen {
namespace {

constexpr double sharpest_junction = 0.74;  // The cosine of 42°.
constexpr double sharpest_corner = 0.26;    // The cosine of 75°, where only two roads meet.
constexpr std::uint32_t most_arms = 4;
// A road that is near only because both leave the same junction may come this share nearer still.
constexpr double convergence = 0.66;
// ...but no nearer than this to a loose end, which would look like a junction that was missed.
constexpr double loose_end_clearance = 12;  // metres
// Readers join lines that share a point, so no point may lie right over or under another road.
constexpr double least_offset = 0.15;  // metres

}  // namespace

bool may_leave(const Network& network, NodeId node, Vec2 heading) {
    const std::uint32_t degree = network[node].degree;
    if (degree >= most_arms) return false;
    const double limit = square(degree == 1 ? sharpest_corner : sharpest_junction);
    double excess = 0;
    network.for_each_leaving(node, [&](HalfEdge half) {
        const Vec2 arm = network.span(half);
        const double along = dot(arm, heading);
        excess = std::max(excess, along * std::abs(along) - limit * squared_length(arm));
    });
    return excess <= 0;
}

bool Survey::passes_clear(const Edge& edge, float low, float high) const {
    const auto [its_low, its_high] = std::minmax(network_[edge.node[0]].z, network_[edge.node[1]].z);
    return std::max(its_low - high, low - its_high) > headroom;
}

bool Survey::clears_what_it_passes(const End& from, const End& to) const {
    if (passed_.empty()) return true;
    const Vec2 p = view_.to_frame(from.at), q = view_.to_frame(to.at);
    return std::ranges::all_of(passed_, [&](const Seen& edge) {
        if (squared_distance_between_segments(p, q, edge.a, edge.b) >= square(clearance)) return true;
        const double offset =
            std::min({squared_distance_to_segment(edge.a, p, q), squared_distance_to_segment(edge.b, p, q),
                      squared_distance_to_segment(p, edge.a, edge.b), squared_distance_to_segment(q, edge.a, edge.b)});
        return offset > square(least_offset) &&
               passes_clear(network_[edge.id], std::min(from.z, to.z), std::max(from.z, to.z));
    });
}

void Survey::look(Spot origin, Vec2 heading, double reach, double margin, float z, Structure structure) {
    const Box box{{-junction_spacing, -margin}, {reach + std::min(margin, 2 * junction_spacing), margin}};
    passed_.clear();
    if (!view_.gather(network_, origin, heading, box) && structure == Structure::ground) return;
    view_.drop_if([&](const Seen& seen) {
        const Edge& edge = network_[seen.id];
        const bool may_pass = structure != Structure::ground || edge.traits.structure != Structure::ground;
        if (!may_pass || !passes_clear(edge, z, z)) return false;
        passed_.push_back(seen);
        return true;
    });
}

std::optional<Survey::Hit> Survey::first_hit(double reach) const {
    constexpr double at_origin = 0.1;
    std::optional<Hit> first;
    view_.for_each_in({{at_origin, 0}, {reach, 0}}, [&](const Seen& edge) {
        if (edge.a.y == edge.b.y) return;
        const double share = edge.a.y / (edge.a.y - edge.b.y), ahead = mix(edge.a.x, edge.b.x, share);
        if (ahead < at_origin || ahead >= reach) return;
        reach = ahead;
        first = Hit{ahead, share, edge.b - edge.a, edge.id};
    });
    if (first) first->along = unit(first->along);
    return first;
}

bool Survey::is_near_junction(const End& end) const {
    const Vec2 p = view_.to_frame(end.at);
    const auto is_junction = [&](Vec2 q, EdgeId id, unsigned side) {
        if (squared_length(q - p) >= square(junction_spacing)) return false;
        const NodeId node = network_[id].node[side];
        return node != end.node && network_[node].degree != 2;
    };
    return view_.any_in(Box{p, p}.grown(junction_spacing), [&](const Seen& edge) {
        return is_junction(edge.a, edge.id, 0) || is_junction(edge.b, edge.id, 1);
    });
}

// `heading` points from the end into the new segment.
bool Survey::may_join(const End& end, Vec2 heading) const {
    if (end.node != NodeId::none) {
        if (!may_leave(network_, end.node, heading)) return false;
        if (network_[end.node].degree != 2) return true;
        const HalfEdge first = network_[end.node].first;
        const bool aloft = network_[first].traits.structure != Structure::ground &&
                           network_[network_.onward(reversed(first))].traits.structure != Structure::ground;
        return !aloft && !is_near_junction(end);
    }
    if (end.edge == EdgeId::none) return true;
    const Edge& edge = network_[end.edge];
    const Vec2 a = place(edge.at[0]), b = place(edge.at[1]), p = place(end.at);
    return edge.traits.structure == Structure::ground &&
           std::min(squared_length(p - a), squared_length(p - b)) >= square(shortest_edge) &&
           square(dot(b - a, heading)) < square(sharpest_junction) * squared_length(b - a) && !is_near_junction(end);
}

bool Survey::fits(const End& from, const End& to) const {
    const Vec2 span = place(to.at) - place(from.at);
    const double metres = length(span);
    const double least = from.is_free() || to.is_free() ? shortest_edge : junction_spacing;
    if (metres < least || metres > Network::longest_edge) return false;
    if (!may_join(from, span / metres) || !may_join(to, span / -metres) || !clears_what_it_passes(from, to))
        return false;

    const Vec2 p = view_.to_frame(from.at), q = view_.to_frame(to.at);
    return !view_.any_in(box_around(p, q).grown(clearance), [&](const Seen& seen) {
        if (seen.id == to.edge) return false;
        const auto [a, b] = network_[seen.id].node;
        const bool at_from = a == from.node || b == from.node, at_to = a == to.node || b == to.node;
        if (at_from || at_to) {
            return at_from ? at_to || (to.is_free() && squared_distance_to_segment(q, seen.a, seen.b) < square(least))
                           : false;
        }
        const double gap = squared_distance_between_segments(p, q, seen.a, seen.b);
        if (gap >= square(clearance)) return false;
        const auto is_missed = [&](NodeId node, Vec2 at) {
            return network_[node].degree == 1 && squared_distance_to_segment(at, p, q) < square(loose_end_clearance);
        };
        if (is_missed(a, seen.a) || is_missed(b, seen.b)) return true;
        const auto allowed = [&](const End& end, Vec2 point) {
            return end.is_free() ? infinity : square(convergence) * squared_distance_to_segment(point, seen.a, seen.b);
        };
        if (to.is_free() && squared_distance_to_segment(q, seen.a, seen.b) < square(clearance)) return true;
        return gap < std::max(1.0, std::min({allowed(from, p), allowed(to, q), square(clearance)}));
    });
}

}  // namespace citygen
