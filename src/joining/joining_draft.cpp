#include "joining/joining_draft.hpp"

#include <numeric>
#include <tuple>

namespace citygen::joining {

void insert_stops(Draft& draft, std::vector<Stop> stops) {
    for (Index i = 0; i < draft.edges.size(); ++i) {
        stops.push_back({i, 0, draft.edges[i].a});
        stops.push_back({i, 1, draft.edges[i].b});
    }
    std::sort(stops.begin(), stops.end());
    std::vector<Edge> edges;
    for (std::size_t i = 1; i < stops.size(); ++i) {
        if (stops[i - 1].edge != stops[i].edge) continue;
        edges.push_back({stops[i - 1].node, stops[i].node, draft.edges[stops[i].edge].road});
    }
    draft.edges = std::move(edges);
    drop_repeats(draft);
}

void drop_repeats(Draft& draft) {
    const auto link = [&](Index i) { return std::minmax(draft.edges[i].a, draft.edges[i].b); };
    std::vector<Index> order(draft.edges.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {},
                      [&](Index i) { return std::tuple(link(i), draft.road_of(draft.edges[i]).road_class, i); });
    order.erase(std::ranges::unique(order, {}, link).begin(), order.end());
    std::ranges::sort(order);
    std::vector<Edge> kept;
    for (const Index i : order) {
        if (draft.edges[i].a != draft.edges[i].b) kept.push_back(draft.edges[i]);
    }
    draft.edges = std::move(kept);
}

EdgesAt edges_at_nodes(const Draft& draft) {
    EdgesAt at(draft.nodes.size());
    for (Index i = 0; i < draft.edges.size(); ++i) {
        at[draft.edges[i].a].push_back(i);
        at[draft.edges[i].b].push_back(i);
    }
    return at;
}

BoxIndex index_of_edges(const Draft& draft) {
    std::vector<Box> boxes;
    boxes.reserve(draft.edges.size());
    for (const Edge& edge : draft.edges) boxes.push_back(box_around(draft.nodes[edge.a], draft.nodes[edge.b]));
    return BoxIndex(boxes);
}

}  // namespace citygen::joining
