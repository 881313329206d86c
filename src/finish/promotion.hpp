#pragma once

#include "network/network.hpp"
#include "plan/plan.hpp"

namespace citygen {

// An example's arterials end where its piece does. Where one does so and a street runs straight on, across a main road
// too, that street becomes the arterial as far as the next main road.
void carry_arterials_on(Network& network, const Plan& plan);

}  // namespace citygen
