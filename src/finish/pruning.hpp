// Taking out what growth left that a real city would not have. Existing roads are never touched.
#pragma once

#include "plan/plan.hpp"

namespace citygen {

// Removes dead ends that are too short to be a street, or that lead to nobody.
void prune_dead_ends(Network& network, const Plan& plan);

}  // namespace citygen
