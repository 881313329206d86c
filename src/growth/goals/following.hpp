// The goals of roads that follow an example. After Nishida, Garcia-Dorado and Aliaga, "Example-driven procedural
// urban roads", 2016.
#pragma once

#include "growth/goals/proposal.hpp"

namespace citygen {

// Each road proposes all the others at its end, so one that is refused costs no more than itself.
Successors example_goals(const Tip& tip);

Successor enter_piece(const Quarter& quarter, const Piece::Gate& gate);

}  // namespace citygen
