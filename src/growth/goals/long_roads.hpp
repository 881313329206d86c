// The goals of highways, arterials and lanes that grow by the rules.
#pragma once

#include "growth/goals/proposal.hpp"

namespace citygen {

Successors long_road_goals(const Tip& tip);

// What branches off a long road at `p`: arterials in a town, and lanes in the country.
Kind side_road_kind(const Plan& plan, Vec2 p);

// The usual metres between long roads of `kind`.
double spacing_of(Kind kind, const Plan& plan, Vec2 p);

// A long road that leaves the tip to one side.
Successor side_road(const Tip& tip, unsigned side, Kind kind, bool on_shore = false);

// A long road that runs straight on from a tip that no long road of this run has made.
Successor onward_road(const Tip& tip, Kind kind);

}  // namespace citygen
