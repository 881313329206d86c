#pragma once

#include "citygen/city.hpp"
#include "plan/plan.hpp"

namespace citygen {

// Joins the network's segments into smoothed streets.
City make_streets(Network network, const Plan& plan);

}  // namespace citygen
