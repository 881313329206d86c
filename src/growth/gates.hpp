// A gate is where a quarter's road leaves one that was there before it.
#pragma once

#include "network/survey.hpp"

namespace citygen {

// The node at exactly `at`, or else the ground road that runs through it.
std::optional<End> end_at(const Network& network, Spot at);

// The best gate near `p`, a point of a road, for a new road along a unit vector: opposite a street that is there, if
// one is close, and otherwise clear of all.
std::optional<Spot> gate_near(const Network& network, Vec2 p, Vec2 heading);

// Where a grown road ends on the side of a frozen one: the half edge by which it arrives.
std::optional<HalfEdge> arrival_at(const Network& network, NodeId node);

// Calls `visit(node)` once for each node in `box`.
template <class Visit>
void for_each_node_in(const Network& network, const Box& box, const Visit& visit) {
    network.for_each_in(box, [&](EdgeId id, const Edge& edge) {
        for (const unsigned end : {0, 1}) {
            if (network[edge.node[end]].first == half_edge(id, end) && box.contains(place(edge.at[end])))
                visit(edge.node[end]);
        }
    });
}

}  // namespace citygen
