// What each accepted road proposes next. These are pure: they never see the network.
#pragma once

#include "growth/quarter.hpp"

namespace citygen {

Successors global_goals(const Query& accepted, const Quarter& quarter);

}  // namespace citygen
