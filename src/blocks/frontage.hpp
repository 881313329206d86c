// What the roads round a piece of land make of it.
#pragma once

#include "blocks/plot.hpp"

namespace citygen::cadastre {

// The use of most of the streets that it fronts. Nothing if it is no block: if it fronts no street, or is a median, a
// traffic island or the inside of an interchange.
std::optional<LandUse> use_of_block(const Polygon& land, const Roadside& roads);

// Whether a strip lies mostly between ramps and medians, and so has no lots.
bool is_island(const Plot& strip);

}  // namespace citygen::cadastre
