// Turns lines, drawn roughly or taken from a map, into a graph.
#pragma once

#include <cstdint>
#include <vector>

#include "citygen/maps.hpp"
#include "geometry/vec.hpp"

namespace citygen {

struct JoinedRoads {
    struct Edge {
        std::uint32_t a, b;  // Nodes, in the road's own direction.
        std::uint32_t road;  // Index into the input.
        friend bool operator==(const Edge&, const Edge&) = default;
    };
    std::vector<Vec2> nodes;  // Each is on an edge.
    std::vector<Edge> edges;  // Road by road, in order along each. No two link the same nodes.
};

// Roads are joined where they cross, touch or share a point. An end that stops up to 10 m short of a road is
// extended to it, and one that overshoots by as much is trimmed. Two ends that run past each other within 10 m
// become one road. Otherwise a line moves only to meet another that
// is within half a metre. A bridge, a tunnel or a road on another layer joins only at its ends and at exactly
// shared points. Where roads overlap, the higher class is kept. All outside `bounds` is cut off.
JoinedRoads join_roads(const std::vector<ExistingRoad>& roads, const Box& bounds);

}  // namespace citygen
