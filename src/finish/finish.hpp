#pragma once

#include "citygen/city.hpp"
#include "plan/plan.hpp"

namespace citygen {

// From the grown network to the city. No pass breaks a rule that growth kept.
City finish(Network network, const Plan& plan, const NoteSink& note);

}  // namespace citygen
