// What each accepted road proposes next. These are pure: they never see the network.
#pragma once

#include <vector>

#include "growth/road.hpp"
#include "plan/plan.hpp"

namespace citygen {

// The queries of the axiom.
std::vector<Query> first_queries(const Plan& plan);

Successors global_goals(const Query& accepted, const Plan& plan);

}  // namespace citygen
