#include "growth/goals/global_goals.hpp"

#include "growth/goals/following.hpp"
#include "growth/goals/long_roads.hpp"
#include "growth/goals/streets.hpp"

namespace citygen {

Successors global_goals(const Query& accepted, const Quarter& quarter) {
    const Tip tip(accepted, quarter);
    if (accepted.road.leg != no_leg) return example_goals(tip);
    return accepted.road.kind == Kind::street ? street_goals(tip) : long_road_goals(tip);
}

}  // namespace citygen
