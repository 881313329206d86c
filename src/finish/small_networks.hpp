#pragma once

#include "plan/plan.hpp"

namespace citygen {

// Removes each separate network that serves under 1% of the people, and notes it.
void drop_small_networks(Network& network, const Plan& plan, const NoteSink& note);

}  // namespace citygen
