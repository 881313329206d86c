#include "plan/links.hpp"

#include <map>

#include "geometry/delaunay.hpp"
#include "geometry/nearest.hpp"

namespace citygen {
namespace {

// The guides, thinned to one node for each of their parts in each square of a lattice.
struct Anchors {
    std::vector<NodeId> nodes;
    std::vector<Vec2> points;
    std::vector<IndexPair> joined;
};

Anchors anchors_of(Guides& guides, double lattice) {
    const Network& network = guides.network();
    Anchors anchors;
    std::map<std::tuple<int, int, std::uint32_t>, std::uint32_t> known;
    std::vector<std::uint32_t> anchor_of(network.nodes().size());
    std::vector<double> fitness;
    auto entry = known.end();
    for (std::uint32_t i = 0; i < anchor_of.size(); ++i) {
        const Node& node = network.nodes()[i];
        if (node.degree == 0) continue;
        const Vec2 p = place(node.at), cell = p / lattice;
        const int column = floor_to_int(cell.x), row = floor_to_int(cell.y);
        const std::tuple key{column, row, guides.part_of(NodeId{i})};
        bool added = false;
        // Nodes lie along their roads, so most are in the square of the last.
        if (entry == known.end() || entry->first != key) std::tie(entry, added) = known.try_emplace(key, known.size());
        const std::uint32_t anchor = anchor_of[i] = entry->second;
        if (added) {
            anchors.nodes.emplace_back();
            anchors.points.emplace_back();
            fitness.push_back(-infinity);
        }
        // A loose end is the best place to join, and a bridge or tunnel the worst.
        const bool aloft = network[node.first].traits.structure != Structure::ground;
        const double fit = (node.degree == 1 ? 1 : 0) - (aloft ? 2 : 0) - distance(cell, {column + 0.5, row + 0.5});
        if (fit <= fitness[anchor]) continue;
        fitness[anchor] = fit;
        anchors.nodes[anchor] = NodeId{i};
        anchors.points[anchor] = p;
    }
    for (const Edge& edge : network.edges()) {
        if (!edge.in_use()) continue;
        const std::uint32_t a = anchor_of[index_of(edge.node[0])], b = anchor_of[index_of(edge.node[1])];
        if (a != b) anchors.joined.emplace_back(a, b);
    }
    return anchors;
}

// Leaves out most anchors of the part that has most: all but those that face another part.
Anchors facing_anchors(const Anchors& all, Guides& guides) {
    std::map<std::uint32_t, std::size_t> counts;
    for (const NodeId node : all.nodes) ++counts[guides.part_of(node)];
    const std::uint32_t largest =
        std::ranges::max_element(counts, {}, [](const auto& part) { return part.second; })->first;
    Anchors main, kept;
    const auto copy = [](const Anchors& from, std::size_t i, Anchors& to) {
        to.nodes.push_back(from.nodes[i]);
        to.points.push_back(from.points[i]);
    };
    for (std::size_t i = 0; i < all.nodes.size(); ++i)
        copy(all, i, guides.part_of(all.nodes[i]) == largest ? main : kept);

    const NearestPoints tree(main.points);
    std::vector<bool> faces(main.points.size());
    for (const Vec2 p : kept.points) {
        const std::size_t nearest = tree.nearest(p);
        faces[nearest] = true;
        // The nearest may be out of reach, so it looks to the sides and behind too.
        const Vec2 way = main.points[nearest] - p;
        for (const Vec2 other : {left_of(way), -left_of(way), -way, way + left_of(way), way - left_of(way)})
            faces[tree.nearest(p + other * 2)] = true;
    }
    for (std::size_t i = 0; i < faces.size(); ++i) {
        if (faces[i]) copy(main, i, kept);
    }
    return kept;
}

class Spanner {
public:
    explicit Spanner(const std::vector<Vec2>& points)
        : points_(points), links_(points.size()), so_far_(points.size(), infinity) {}

    void add(IndexPair link) {
        links_[link.first].push_back(link.second);
        links_[link.second].push_back(link.first);
    }

    bool has_way(IndexPair between, double within) {
        std::vector<std::uint32_t> reached{between.first};
        so_far_[between.first] = 0;
        const Vec2 goal = points_[between.second];
        for (std::size_t next = 0; next < reached.size() && so_far_[between.second] == infinity; ++next) {
            const std::uint32_t here = reached[next];
            for (const std::uint32_t there : links_[here]) {
                const double metres = so_far_[here] + distance(points_[here], points_[there]);
                if (metres >= so_far_[there] || metres + distance(points_[there], goal) > within) continue;
                so_far_[there] = metres;
                reached.push_back(there);
            }
        }
        const bool found = so_far_[between.second] < infinity;
        for (const std::uint32_t point : reached) so_far_[point] = infinity;
        return found;
    }

private:
    const std::vector<Vec2>& points_;
    std::vector<std::vector<std::uint32_t>> links_;
    std::vector<double> so_far_;
};

bool in_reach(const CostMap& map, Vec2 a, Vec2 b) { return map.reach_at(a) != 0 && map.reach_at(a) == map.reach_at(b); }

}  // namespace

std::vector<Link> link_centres(const std::vector<Vec2>& centres, Guides& guides, const CostMap& map, double detour) {
    constexpr double lattice = 900;  // metres
    const Anchors anchors = anchors_of(guides, lattice);
    std::vector<Vec2> points = anchors.points;
    points.insert(points.end(), centres.begin(), centres.end());
    Spanner spanner(points);
    DisjointSets joined(points.size());
    const auto add = [&](IndexPair link) {
        spanner.add(link);
        joined.unite(link.first, link.second);
    };
    for (const IndexPair& link : anchors.joined) add(link);

    std::vector<Link> links;
    for (const IndexPair& pair : delaunay_edges(points)) {
        const Vec2 from = points[pair.first], to = points[pair.second];
        if (pair.second < anchors.points.size() || !in_reach(map, from, to)) continue;
        if (spanner.has_way(pair, detour * distance(from, to))) continue;
        links.push_back({from, to, joined.find(pair.first) == joined.find(pair.second)});
        add(pair);
    }
    return links;
}

std::vector<Gap> find_gaps(Guides& guides, const CostMap& map) {
    std::vector<std::uint32_t> parts;
    for (const Edge& edge : guides.network().edges()) {
        if (edge.in_use()) parts.push_back(guides.part_of(edge.node[0]));
    }
    if (std::ranges::adjacent_find(parts, std::not_equal_to{}) == parts.end()) return {};

    constexpr double lattice = 500;  // metres
    const Anchors anchors = facing_anchors(anchors_of(guides, lattice), guides);
    std::vector<Gap> gaps;
    for (const auto& [a, b] : delaunay_edges(anchors.points)) {
        const Gap gap{anchors.nodes[a], anchors.nodes[b]};
        if (guides.part_of(gap.from) != guides.part_of(gap.to) && in_reach(map, anchors.points[a], anchors.points[b])) {
            gaps.push_back(gap);
        }
    }
    return gaps;
}

}  // namespace citygen
