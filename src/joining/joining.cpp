#include "joining/joining.hpp"

#include <map>
#include <numeric>

#include "joining/joining_draft.hpp"

namespace citygen {
namespace joining {
namespace {

constexpr int most_rounds = 12;  // Each bends edges a little, which may bring on new contacts.

// The part of a-b inside the box (Liang and Barsky). An end that is inside comes back exactly.
std::optional<std::pair<Vec2, Vec2>> clipped(Vec2 a, Vec2 b, const Box& box) {
    if (!std::isfinite(squared_length(b - a)) || !box.overlaps(box_around(a, b))) return std::nullopt;
    double enter = 0, leave = 1;
    for (const auto axis : {&Vec2::x, &Vec2::y}) {
        const double step = b.*axis - a.*axis;
        if (step == 0) continue;
        const double low = (box.low.*axis - a.*axis) / step, high = (box.high.*axis - a.*axis) / step;
        enter = std::max(enter, std::min(low, high));
        leave = std::min(leave, std::max(low, high));
    }
    if (enter >= leave) return std::nullopt;
    const auto inside = [&](Vec2 end, double share) {
        const Vec2 p = box.contains(end) ? end : mix(a, b, share);
        return Vec2{std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)};
    };
    return std::pair(inside(a, enter), inside(b, leave));
}

// Lines that share a point exactly share a node.
Draft first_draft(const std::vector<ExistingRoad>& roads, const Box& bounds) {
    Draft draft{{}, &roads};
    std::map<std::pair<double, double>, Index> known;
    const auto node_at = [&](Vec2 p) {
        const auto [entry, is_new] = known.try_emplace({p.x, p.y});
        if (is_new) entry->second = draft.add_node(p);
        return entry->second;
    };
    for (Index road = 0; road < roads.size(); ++road) {
        const std::vector<Vec2>& line = roads[road].line;
        for (std::size_t i = 1; i < line.size(); ++i) {
            const auto part = clipped(line[i - 1], line[i], bounds);
            if (part) draft.edges.push_back({node_at(part->first), node_at(part->second), road});
        }
    }
    drop_repeats(draft);
    return draft;
}

// Calls `visit(i, j)` for each pair of edges that are close and on one level, and for each edge with itself.
template <class Visit>
void for_level_pairs(const Draft& draft, const Visit& visit) {
    const BoxIndex index = index_of_edges(draft);
    for (Index i = 0; i < draft.edges.size(); ++i) {
        const Edge edge = draft.edges[i];
        const ExistingRoad& road = draft.road_of(edge);
        if (road.structure != Structure::ground) continue;
        const Box near = box_around(draft.nodes[edge.a], draft.nodes[edge.b]).grown(same_place);
        for (const Index j : index.overlapping(near)) {
            const ExistingRoad& other = draft.road_of(draft.edges[j]);
            if (j >= i && other.structure == Structure::ground && other.layer == road.layer) visit(i, j);
        }
    }
}

// A node moves only to an older one that stays put, so no line drifts.
void merge_close_nodes(Draft& draft) {
    std::vector<std::pair<Index, Index>> close;  // Newer, older.
    for_level_pairs(draft, [&](Index i, Index j) {
        for (const Index p : {draft.edges[i].a, draft.edges[i].b}) {
            for (const Index q : {draft.edges[j].a, draft.edges[j].b}) {
                if (p != q && distance(draft.nodes[p], draft.nodes[q]) < same_place)
                    close.emplace_back(std::max(p, q), std::min(p, q));
            }
        }
    });
    if (close.empty()) return;
    std::ranges::sort(close);
    std::vector<Index> target(draft.nodes.size());
    std::iota(target.begin(), target.end(), 0);
    for (const auto& [newer, older] : close) {
        if (target[newer] == newer && target[older] == older) target[newer] = older;
    }
    for (Edge& edge : draft.edges) edge = {target[edge.a], target[edge.b], edge.road};
    drop_repeats(draft);
}

// Where the ends of edge `j` lie on edge `i`.
void add_touches(const Draft& draft, Index i, Index j, std::vector<Stop>& stops) {
    const Edge& edge = draft.edges[i];
    for (const Index node : {draft.edges[j].a, draft.edges[j].b}) {
        if (node == edge.a || node == edge.b) continue;
        const double share = nearest_share(draft.nodes[node], draft.nodes[edge.a], draft.nodes[edge.b]);
        if (distance(draft.point_on(edge, share), draft.nodes[node]) < touching) stops.push_back({i, share, node});
    }
}

// Returns whether it found any.
bool split_at_contacts(Draft& draft) {
    std::vector<Stop> stops;
    for_level_pairs(draft, [&](Index i, Index j) {
        const std::size_t before = stops.size();
        add_touches(draft, i, j, stops);
        add_touches(draft, j, i, stops);
        const Edge &e = draft.edges[i], &f = draft.edges[j];
        if (stops.size() > before || e.a == f.a || e.a == f.b || e.b == f.a || e.b == f.b) return;
        if (const auto at = sure_crossing(draft.nodes[e.a], draft.nodes[e.b], draft.nodes[f.a], draft.nodes[f.b])) {
            const Index node = draft.add_node(draft.point_on(e, at->first));
            stops.push_back({i, at->first, node});
            stops.push_back({j, at->second, node});
        }
    });
    if (stops.empty()) return false;
    insert_stops(draft, std::move(stops));
    return true;
}

void make_junctions(Draft& draft) {
    merge_close_nodes(draft);
    for (int round = 0; round < most_rounds && split_at_contacts(draft); ++round) merge_close_nodes(draft);
}

JoinedRoads without_unused_nodes(const Draft& draft) {
    constexpr Index unused = ~Index{0};
    JoinedRoads joined{{}, draft.edges};
    std::vector<Index> renamed(draft.nodes.size(), unused);
    for (Edge& edge : joined.edges) {
        for (Index* node : {&edge.a, &edge.b}) {
            if (renamed[*node] == unused) {
                renamed[*node] = static_cast<Index>(joined.nodes.size());
                joined.nodes.push_back(draft.nodes[*node]);
            }
            *node = renamed[*node];
        }
    }
    return joined;
}

}  // namespace
}  // namespace joining

JoinedRoads join_roads(const std::vector<ExistingRoad>& roads, const Box& bounds) {
    using namespace joining;
    Draft draft = first_draft(roads, bounds);
    splice_overlapping_ends(draft);
    make_junctions(draft);
    trim_overshoots(draft);
    extend_loose_ends(draft, bounds);
    make_junctions(draft);
    trim_overshoots(draft);
    return without_unused_nodes(draft);
}

}  // namespace citygen
