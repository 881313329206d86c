#include "plan/itinerary.hpp"

#include <map>

#include "growth/clock.hpp"

namespace citygen {

namespace {

using Root = std::pair<double, NodeId>;  // The lowest rank is the best.

Root root_at(const Network& guides, NodeId node, Vec2 centre) {
    // Nothing carries on from a start, so a loose end is the last choice.
    constexpr double last_choice = 1e16;
    return {squared_length(place(guides[node].at) - centre) + (guides[node].degree == 1 ? last_choice : 0), node};
}

// A town grows from its centre. A region grows from a place in each square of a lattice, which takes far fewer steps.
std::vector<NodeId> first_roots(const Network& guides, Vec2 centre) {
    constexpr double lattice = 40'000;  // metres
    std::map<std::pair<int, int>, Root> best;
    for (std::uint32_t i = 0; i < guides.nodes().size(); ++i) {
        if (guides.nodes()[i].degree == 0) continue;
        const Vec2 at = (place(guides.nodes()[i].at) - centre) / lattice;
        const int column = floor_to_int(at.x + 0.5), row = floor_to_int(at.y + 0.5);
        const Root root = root_at(guides, NodeId{i}, centre + Vec2{column * lattice, row * lattice});
        Root& known = best.try_emplace({column, row}, root).first->second;
        known = std::min(known, root);
    }
    std::vector<NodeId> roots;
    roots.reserve(best.size());
    for (const auto& [its_square, root] : best) roots.push_back(root.second);
    return roots;
}

// Takes each edge of the guides once, breadth first.
class Walk {
public:
    explicit Walk(const Network& guides) : guides_(guides), taken_(guides.edges().size()) {
        itinerary.waymarks.reserve(guides.nodes().size());
        for (const Node& node : guides.nodes()) itinerary.waymarks.push_back({node.at, node.z, node.degree});
        itinerary.legs.reserve(guides.edges().size());
    }

    void start_from(std::span<const NodeId> roots) {
        std::size_t leg = itinerary.legs.size();
        for (const NodeId root : roots) {
            for (const HalfEdge half : open_at(root)) itinerary.starts.push_back(take(half, 1));
        }
        for (; leg < itinerary.legs.size(); ++leg) carry_on(leg);
    }

    std::vector<NodeId> nodes_left() const {
        std::vector<NodeId> nodes;
        for (std::size_t i = 0; i < taken_.size(); ++i) {
            const Edge& edge = guides_.edges()[i];
            if (!taken_[i] && edge.in_use()) nodes.insert(nodes.end(), edge.node.begin(), edge.node.end());
        }
        return nodes;
    }

    Itinerary itinerary;

private:
    std::span<HalfEdge> open_at(NodeId node) {
        open_.clear();
        guides_.for_each_leaving(node, [&](HalfEdge half) {
            if (!taken_[index_of(edge_of(half))]) open_.push_back(half);
        });
        return open_;
    }

    std::uint32_t take(HalfEdge half, std::uint32_t step) {
        taken_[index_of(edge_of(half))] = true;
        itinerary.legs.push_back({index_of(guides_.tail(half)), index_of(guides_.head(half)), guides_[half].traits});
        step_of_leg_.push_back(step);
        itinerary.steps = std::max(itinerary.steps, step);
        return static_cast<std::uint32_t>(itinerary.legs.size() - 1);
    }

    void carry_on(std::size_t index) {
        const Leg leg = itinerary.legs[index];
        const std::span<HalfEdge> open = open_at(NodeId{leg.to});
        if (open.size() > 1) {
            const Vec2 heading = place(itinerary.waymarks[leg.to].at) - place(itinerary.waymarks[leg.from].at);
            std::ranges::sort(open, {}, [&](HalfEdge half) {
                return std::pair{-dot(unit(guides_.span(half)), heading), half};
            });
        }
        for (std::size_t slot = 0; slot < std::min(open.size(), leg.next.size()); ++slot) {
            const std::uint32_t next =
                take(open[slot], step_of_leg_[index] + (slot == 0 ? Clock{}.continuation : Clock{}.branch));
            itinerary.legs[index].next[slot] = next;
        }
    }

    const Network& guides_;
    std::vector<bool> taken_;
    std::vector<std::uint32_t> step_of_leg_;
    std::vector<HalfEdge> open_;
};

}  // namespace

Itinerary make_itinerary(const Network& guides, Vec2 centre) {
    Walk walk(guides);
    walk.start_from(first_roots(guides, centre));
    std::vector<NodeId> left = walk.nodes_left();
    std::ranges::sort(left, {}, [&](NodeId node) { return root_at(guides, node, centre); });
    for (const NodeId& root : left) walk.start_from({&root, 1});
    return std::move(walk.itinerary);
}

}  // namespace citygen
