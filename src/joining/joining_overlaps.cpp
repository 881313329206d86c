// Two roads that were meant to meet end to end, but run past each other side by side.
#include "joining/joining_draft.hpp"

namespace citygen::joining {
namespace {

constexpr double longest_overlap = 200;  // metres
constexpr double least_road_beyond = 4 * reach;
constexpr double least_opposed = -0.9;  // The cosine between the headings of the two ends.

// The last stretch of a road, from its loose end backwards.
struct Tail {
    std::vector<Index> nodes, edges;
};

// Where a tail comes nearest to a point.
struct Beside {
    std::size_t step = 0;  // Of the tail's edges.
    Vec2 point;
    double gap = infinity, from_tip = 0;
};

Tail tail_from(Index tip, const Draft& draft, const EdgesAt& at) {
    Tail tail{{tip}};
    for (double metres = 0; metres < longest_overlap;) {
        const std::vector<Index>& edges = at[tail.nodes.back()];
        if (!tail.edges.empty() && edges.size() != 2) break;
        const Index edge = !tail.edges.empty() && edges.front() == tail.edges.back() ? edges.back() : edges.front();
        if (!tail.edges.empty() && draft.edges[edge].road != draft.edges[tail.edges.back()].road) break;
        tail.edges.push_back(edge);
        tail.nodes.push_back(other_end(draft.edges[edge], tail.nodes.back()));
        metres += draft.length_of(draft.edges[edge]);
    }
    return tail;
}

Beside beside(const Tail& tail, Vec2 p, const Draft& draft) {
    Beside best;
    double metres = 0;
    for (std::size_t step = 0; step < tail.edges.size(); ++step) {
        const Vec2 a = draft.nodes[tail.nodes[step]], b = draft.nodes[tail.nodes[step + 1]];
        const Vec2 nearest = mix(a, b, nearest_share(p, a, b));
        if (distance(nearest, p) < best.gap)
            best = {step, nearest, distance(nearest, p), metres + distance(a, nearest)};
        metres += distance(a, b);
    }
    return best;
}

// Where the tip of `other` is beside `tail`, if all of `tail` up to there is beside `other` and runs against it.
std::optional<Beside> overlap_on(const Tail& tail, const Tail& other, const Draft& draft) {
    const auto backwards = [&](const Tail& of, std::size_t step) {
        return unit(draft.nodes[of.nodes[step + 1]] - draft.nodes[of.nodes[step]]);
    };
    const Beside end = beside(tail, draft.nodes[other.nodes.front()], draft);
    // Lines that touch are merged as they are.
    if (end.gap < touching || end.gap > reach || end.from_tip <= end.gap || end.from_tip > longest_overlap)
        return std::nullopt;
    if (distance(end.point, draft.nodes[tail.nodes.back()]) < same_place) return std::nullopt;
    const std::vector<Vec2>& line = draft.road_of(draft.edges[tail.edges.front()]).line;
    // A road that goes no further than this has no direction to speak of.
    const auto is_far = [&](Vec2 point) { return distance(point, end.point) > least_road_beyond; };
    if (std::ranges::none_of(line, is_far)) return std::nullopt;
    if (dot(backwards(tail, end.step), backwards(other, 0)) > least_opposed) return std::nullopt;
    for (std::size_t step = 0; step <= end.step; ++step) {
        if (beside(other, draft.nodes[tail.nodes[step]], draft).gap > reach) return std::nullopt;
    }
    return end;
}

// `kept` crosses over to `cut` along the overlap, and `cut` ends there.
void splice(const Tail& kept, const Beside& on_kept, const Tail& cut, const Beside& on_cut, Draft& draft,
            std::vector<Stop>& stops) {
    const auto end_at = [&](const Tail& tail, std::size_t step) -> Index& {
        Edge& edge = draft.edges[tail.edges[step]];
        return edge.a == tail.nodes[step] ? edge.a : edge.b;
    };
    const Index meeting = draft.add_node(on_cut.point);
    if (on_kept.step == 0) {
        const Edge& last = draft.edges[kept.edges.front()];
        stops.push_back({kept.edges.front(), nearest_share(on_kept.point, draft.nodes[last.a], draft.nodes[last.b]),
                         draft.add_node(on_kept.point)});
    }
    end_at(kept, 0) = meeting;
    end_at(cut, on_cut.step) = meeting;
    for (std::size_t step = 0; step < on_cut.step; ++step)
        draft.edges[cut.edges[step]].b = draft.edges[cut.edges[step]].a;
}

}  // namespace

void splice_overlapping_ends(Draft& draft) {
    const EdgesAt at = edges_at_nodes(draft);
    std::vector<Tail> tails;
    std::vector<Box> boxes;
    for (Index tip = 0; tip < at.size(); ++tip) {
        if (at[tip].size() != 1 || draft.road_of(draft.edges[at[tip].front()]).structure != Structure::ground) continue;
        Box& box = boxes.emplace_back();
        for (const Index node : tails.emplace_back(tail_from(tip, draft, at)).nodes) box.include(draft.nodes[node]);
    }
    const BoxIndex index(boxes);
    const auto road_of = [&](const Tail& tail) -> const ExistingRoad& {
        return draft.road_of(draft.edges[tail.edges.front()]);
    };
    // The two tails of a short road share edges, and only one splice may change an edge.
    std::vector<bool> is_changed(draft.edges.size());
    const auto claim = [&](const Tail& a, std::size_t last_of_a, const Tail& b, std::size_t last_of_b) {
        std::vector<Index> edges(a.edges.data(), a.edges.data() + last_of_a + 1);
        edges.insert(edges.end(), b.edges.data(), b.edges.data() + last_of_b + 1);
        if (std::ranges::any_of(edges, [&](Index edge) { return is_changed[edge]; })) return false;
        for (const Index edge : edges) is_changed[edge] = true;
        return true;
    };
    std::vector<Stop> stops;
    for (std::size_t i = 0; i < tails.size(); ++i) {
        const Vec2 tip = draft.nodes[tails[i].nodes.front()];
        for (const Index j : index.overlapping(box_around(tip, tip).grown(reach))) {
            if (j <= i || &road_of(tails[i]) == &road_of(tails[j]) ||
                road_of(tails[i]).layer != road_of(tails[j]).layer)
                continue;
            const bool other_is_higher = road_of(tails[j]).road_class < road_of(tails[i]).road_class;
            const Tail &kept = tails[other_is_higher ? j : i], &cut = tails[other_is_higher ? i : j];
            const std::optional<Beside> on_kept = overlap_on(kept, cut, draft), on_cut = overlap_on(cut, kept, draft);
            if (on_kept && on_cut && claim(kept, on_kept->step, cut, on_cut->step))
                splice(kept, *on_kept, cut, *on_cut, draft, stops);
        }
    }
    if (std::ranges::find(is_changed, true) != is_changed.end()) insert_stops(draft, std::move(stops));
}

}  // namespace citygen::joining
