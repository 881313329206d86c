#include "quarters/worksite.hpp"

#include "growth/constraints/spacing_rules.hpp"

namespace citygen {
namespace {

Box surroundings_of(const Territory& land) { return land.bounds().grown(spacing_reach / 2); }

}  // namespace

Worksite::Worksite(const Network& city, const Territory& land) : network(surroundings_of(land)) {
    city.for_each_in(surroundings_of(land), [&](EdgeId id, const Edge& edge) {
        const bool is_long_road = edge.traits.is_main() || edge.traits.lane;
        if (!is_long_road && !land.sees(place(edge.at[0])) && !land.sees(place(edge.at[1]))) return;
        copied_edges_.push_back(id);
        copied_nodes_.insert(copied_nodes_.end(), edge.node.begin(), edge.node.end());
    });
    std::ranges::sort(copied_edges_);
    std::ranges::sort(copied_nodes_);
    copied_nodes_.erase(std::ranges::unique(copied_nodes_).begin(), copied_nodes_.end());
    for (const NodeId node : copied_nodes_) network.add_node(city[node].at, city[node].z);
    const auto copy_of = [&](NodeId node) {
        return NodeId{static_cast<std::uint32_t>(std::ranges::lower_bound(copied_nodes_, node) - copied_nodes_.begin())};
    };
    for (const EdgeId id : copied_edges_)
        network.add_edge(copy_of(city[id].node[0]), copy_of(city[id].node[1]), city[id].traits, city[id].time);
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
