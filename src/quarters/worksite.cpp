#include "quarters/worksite.hpp"

#include <bit>

#include "growth/constraints/spacing_rules.hpp"

namespace citygen {
namespace {

constexpr std::size_t usual_edges = 1500;

Box surroundings_of(const Territory& land) { return land.bounds().grown(spacing_reach / 2); }

// Numbers the nodes in the order in which they are first seen. A search among sorted ids took a sixth of all growth.
class Numbering {
public:
    explicit Numbering(std::size_t most) : slots_(std::bit_ceil(most + 1)) {}

    // Where its number is kept: none if it has none yet.
    NodeId& of(NodeId node) {
        for (std::size_t i = child_key(0, index_of(node));; ++i) {
            Slot& slot = slots_[i & (slots_.size() - 1)];
            if (slot.node == NodeId::none) slot.node = node;
            if (slot.node == node) return slot.number;
        }
    }

private:
    struct Slot {
        NodeId node = NodeId::none, number = NodeId::none;
    };
    std::vector<Slot> slots_;
};

}  // namespace

Worksite::Worksite(const Network& city, const Territory& land) : network(surroundings_of(land), usual_edges) {
    city.for_each_in(surroundings_of(land), [&](EdgeId id, const Edge& edge) {
        const bool is_long_road = edge.traits.is_main() || edge.traits.lane;
        if (is_long_road || land.sees(place(edge.at[0])) || land.sees(place(edge.at[1]))) copied_edges_.push_back(id);
    });
    Numbering numbering(2 * copied_edges_.size());
    const auto copy_of = [&](NodeId node, Spot at) {
        NodeId& copy = numbering.of(node);
        if (copy == NodeId::none) {
            copy = network.add_node(at, city[node].z);
            copied_nodes_.push_back(node);
        }
        return copy;
    };
    for (const EdgeId id : copied_edges_) {
        const Edge& edge = city[id];
        const NodeId from = copy_of(edge.node[0], edge.at[0]);
        network.add_edge(from, copy_of(edge.node[1], edge.at[1]), edge.traits, edge.time);
    }
}

Additions Worksite::additions() && {
    Additions added;
    for (const Node& node : network.nodes().subspan(copied_nodes_.size())) added.nodes_.emplace_back(node.at, node.z);
    for (std::size_t i = 0; i < copied_edges_.size(); ++i) {
        const NodeId end = network.edges()[i].node[1];
        if (index_of(end) >= copied_nodes_.size()) added.shortened_.emplace_back(copied_edges_[i], end);
    }
    added.edges_.reserve(network.edges().size() - copied_edges_.size());
    for (const Edge& edge : network.edges().subspan(copied_edges_.size()))
        added.edges_.push_back({edge.node, edge.traits, edge.time});
    added.copied_nodes_ = std::move(copied_nodes_);
    return added;
}

void Additions::add_to(Network& city) const {
    std::vector<NodeId> in_city = copied_nodes_;
    for (const auto& [at, z] : nodes_) in_city.push_back(city.add_node(at, z));
    for (const auto& [edge, end] : shortened_) city.shorten(edge, in_city[index_of(end)]);
    for (const NewEdge& edge : edges_)
        city.add_edge(in_city[index_of(edge.node[0])], in_city[index_of(edge.node[1])], edge.traits, edge.time);
}

}  // namespace citygen
