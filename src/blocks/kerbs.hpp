// The lines along which the roads' pavements end. Each point of them comes from the two pieces of road beside it
// alone. GEOS's buffers smooth a whole line first, so with them a change at one end would move the rest a little.
#pragma once

#include <vector>

#include "blocks/roadside.hpp"

namespace citygen::cadastre {

// Rings that between them hold the outline of the roads' ground. They cross, and parts of them lie inside it.
std::vector<Ring> kerb_rings(const Roadside& roads);

}  // namespace citygen::cadastre
