// Which places get a road between them: a sparse graph with loops.
#pragma once

#include "plan/guides.hpp"

namespace citygen {

struct Link {
    Vec2 from, to;
    bool closes_loop = false;  // Other links join its ends already.
};

// Links `centres` to each other and to the guides, shortest first. Two neighbours get a link unless the way round
// is under `detour` times as long (a greedy spanner). Links that share a centre have the very same point there.
std::vector<Link> link_centres(const std::vector<Vec2>& centres, Guides& guides, const CostMap& map, double detour);

struct Gap {
    NodeId from, to;
};

// Near pairs of nodes in different parts of the guides, shortest first.
std::vector<Gap> find_gaps(Guides& guides, const CostMap& map);

}  // namespace citygen
