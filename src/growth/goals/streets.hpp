// The goals of streets.
#pragma once

#include "growth/goals/proposal.hpp"

namespace citygen {

Successors street_goals(const Tip& tip);

// A street that leaves a main road or lane to one side and founds a district; none if nothing is built there.
Successor founding_street(const Tip& tip, unsigned side);

// A street that runs straight on from a tip that no street of the rules has made, and founds a district.
Successor onward_street(const Tip& tip, unsigned slot);

}  // namespace citygen
