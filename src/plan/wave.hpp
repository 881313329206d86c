// The city is built in a wave that spreads from its centre.
#pragma once

#include <vector>

#include "plan/demand.hpp"

namespace citygen {

// The wave slows as its front grows, so that about the same length of road is under way at any time. A step then
// has enough work to share among threads, and little enough to stay near the processor's cache.
class Wave {
public:
    Wave(const Demand& demand, Vec2 centre);

    // The steps until the wave is `lead` metres past `p`.
    int steps_to(Vec2 p, double lead) const;

private:
    Vec2 centre_;
    std::vector<double> steps_;  // To each ring round the centre.
};

}  // namespace citygen
