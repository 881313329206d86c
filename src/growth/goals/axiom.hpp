#pragma once

#include "growth/quarter.hpp"

namespace citygen {

// Where a quarter's roads start: at the gates of its piece, along the guides, opposite the roads that its neighbours
// have brought to those, and at the loose ends that they have left on its land. `around` holds all those roads.
Axiom axiom_of(const Quarter& quarter, const Network& around);

}  // namespace citygen
