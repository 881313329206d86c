// A quarter grows on a small copy of the roads round it, which fits the processor's cache and needs no lock.
#pragma once

#include "growth/territory.hpp"
#include "network/network.hpp"

namespace citygen {

// What one quarter has built.
class Additions {
public:
    // The city must still have the roads that the quarter started from, as they were.
    void add_to(Network& city) const;

private:
    friend class Worksite;
    // Nodes count through the copied ones, and then the new ones.
    struct NewEdge {
        std::array<NodeId, 2> node;
        Traits traits;
        std::uint32_t time;
    };
    std::vector<NodeId> copied_nodes_;  // Their ids in the city.
    std::vector<std::pair<Spot, float>> nodes_;
    std::vector<std::pair<EdgeId, NodeId>> shortened_;  // Edges of the city that were split, and their new ends.
    std::vector<NewEdge> edges_;
};

class Worksite {
public:
    Worksite(const Network& city, const Territory& land);

    Additions additions() &&;

    Network network;

private:
    std::vector<NodeId> copied_nodes_;
    std::vector<EdgeId> copied_edges_;
};

}  // namespace citygen
