// The graph that join_roads works on, and the edits that its passes share.
#pragma once

#include "geometry/box_index.hpp"
#include "geometry/segment.hpp"
#include "joining/joining.hpp"

namespace citygen::joining {

using Edge = JoinedRoads::Edge;
using Index = std::uint32_t;

inline constexpr double reach = 10;                 // Metres by which an end may miss a road.
inline constexpr double same_place = 0.5;           // Metres between nodes that become one.
inline constexpr double touching = same_place / 2;  // Metres from a node to an edge that is to run through it.

// Between two pieces of one straight line, rounding can make up a crossing. This leaves those out.
inline std::optional<Crossing> sure_crossing(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    constexpr double rounding = 1e-4;
    const std::optional<Crossing> at = crossing(a, b, c, d);
    return at && distance(mix(a, b, at->first), mix(c, d, at->second)) < rounding ? at : std::nullopt;
}

struct Draft : JoinedRoads {
    const std::vector<ExistingRoad>* roads;

    const ExistingRoad& road_of(const Edge& edge) const { return (*roads)[edge.road]; }
    double length_of(const Edge& edge) const { return distance(nodes[edge.a], nodes[edge.b]); }
    Vec2 point_on(const Edge& edge, double share) const { return mix(nodes[edge.a], nodes[edge.b], share); }
    Index add_node(Vec2 p) {
        nodes.push_back(p);
        return static_cast<Index>(nodes.size() - 1);
    }
};

// A node that an edge is to run through. A share below 0 or above 1 lengthens the edge to it.
struct Stop {
    Index edge;
    double share;
    Index node;
    friend auto operator<=>(const Stop&, const Stop&) = default;
};

void insert_stops(Draft& draft, std::vector<Stop> stops);

// Drops edges from a node to itself, and all but the best of those that link the same nodes.
void drop_repeats(Draft& draft);

inline Index other_end(const Edge& edge, Index node) { return edge.a == node ? edge.b : edge.a; }

// Each holds until the edges change.
using EdgesAt = std::vector<std::vector<Index>>;
EdgesAt edges_at_nodes(const Draft& draft);
BoxIndex index_of_edges(const Draft& draft);

// The passes over ends that no other road shares.
void splice_overlapping_ends(Draft& draft);
void trim_overshoots(Draft& draft);
void extend_loose_ends(Draft& draft, const Box& bounds);

}  // namespace citygen::joining
