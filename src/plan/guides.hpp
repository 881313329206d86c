// Laying routes into one sound network of guides, which the main roads then follow.
#pragma once

#include "network/survey.hpp"
#include "plan/router.hpp"
#include "support/disjoint_sets.hpp"

namespace citygen {

struct Laying {
    RoadClass road_class;
    RouteLimits limits;
    double apart;  // Where a route comes nearer than this to a guide, it joins that guide or is left out.
};

class Guides {
public:
    Guides(const Ground& ground, std::size_t expected_edges)
        : ground_(ground), network_(ground.site.bounds, expected_edges), survey_(network_) {}

    // Lays the stretches of a shaped route that no guide serves yet. False if one had to be left out for its grade.
    bool lay(const Route& route, const Laying& laying);

    // These add what is given with no check.
    NodeId add_node(Vec2 at, double z);
    void add_edge(NodeId from, NodeId to, Traits traits);

    const Network& network() const { return network_; }
    // Nodes that guides connect share a number.
    std::uint32_t part_of(NodeId node) { return parts_.find(index_of(node)); }
    // Whether a guide on the ground is within `metres` of `p`, with no water or obstacle between.
    bool serves(Vec2 p, double metres) const;

private:
    std::vector<bool> free_waypoints(const Route& route, double apart) const;
    bool lay_stretch(const Route& route, std::size_t first, std::size_t last, const Laying& laying);
    NodeId join_end(Route& stretch, const Route& beyond, const Laying& laying, NodeId avoid);
    std::vector<NodeId> join_candidates(const Route& stretch, const Route& beyond, double apart) const;
    bool tail_fits(const Route& tail, NodeId node);
    bool fits(const End& from, const End& to, Structure structure = Structure::ground);
    void build(const Route& line, const std::vector<double>& heights, NodeId first, NodeId last, RoadClass road_class);

    const Ground& ground_;
    Network network_;
    Survey survey_;
    Allotment allotment_;
    DisjointSets parts_;
};

}  // namespace citygen
