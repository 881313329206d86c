#include "network/network.hpp"

#include <utility>

#include "network/slots.hpp"
#include "support/huge_pages.hpp"

namespace citygen {

Network::Network(const Box& bounds, std::size_t expected_edges) : index_(bounds, expected_edges) {
    reserve_large(nodes_, expected_edges);
    reserve_large(edges_, expected_edges);
}

void Network::warm_up(std::size_t edges) {
    constexpr double nodes_per_edge = 0.85;
    fault_in(edges_, edges);
    fault_in(nodes_, static_cast<std::size_t>(nodes_per_edge * static_cast<double>(edges)));
    index_.warm_up(edges);
}

void Network::allot(Allotment& allotment, std::size_t count) {
    top_up(allotment.nodes, nodes_, count);
    top_up(allotment.edges, edges_, count);
    index_.allot(allotment.buckets, count);
}

NodeId Network::add_node(Allotment& allotment, Spot at, float z) {
    const NodeId id = take(allotment.nodes, nodes_);
    nodes_[index_of(id)] = {at, z};
    return id;
}

EdgeId Network::add_edge(Allotment& allotment, NodeId from, NodeId to, Traits traits, std::uint32_t time) {
    const EdgeId id = take(allotment.edges, edges_);
    Edge& edge = edges_[index_of(id)];
    edge.traits = traits;
    edge.time = time;
    attach(half_edge(id, 0), from);
    attach(half_edge(id, 1), to);
    index_.insert(allotment.buckets, id, edge.at[0], edge.at[1]);
    return id;
}

NodeId Network::split(Allotment& allotment, EdgeId id, Spot at, float z) {
    // The first part keeps its entry in the index, which covers the whole.
    const Edge whole = (*this)[id];
    const NodeId middle = add_node(allotment, at, z);
    detach(half_edge(id, 1));
    attach(half_edge(id, 1), middle);
    add_edge(allotment, middle, whole.node[1], whole.traits, whole.time);
    return middle;
}

void Network::remove(EdgeId id) {
    detach(half_edge(id, 0));
    detach(half_edge(id, 1));
    edges_[index_of(id)].node = {NodeId::none, NodeId::none};
}

void Network::attach(HalfEdge half, NodeId node) {
    Edge& edge = edges_[index_of(edge_of(half))];
    Node& joint = nodes_[index_of(node)];
    edge.node[end_of(half)] = node;
    edge.at[end_of(half)] = joint.at;
    edge.next_at_node[end_of(half)] = std::exchange(joint.first, half);
    ++joint.degree;
}

void Network::detach(HalfEdge half) {
    Node& joint = nodes_[index_of(tail(half))];
    HalfEdge* link = &joint.first;
    while (*link != half) link = &edges_[index_of(edge_of(*link))].next_at_node[end_of(*link)];
    *link = (*this)[half].next_at_node[end_of(half)];
    --joint.degree;
}

}  // namespace citygen
