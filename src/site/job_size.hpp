// The limit on streets, which can be checked before the site is made.
#pragma once

#include "citygen/config.hpp"
#include "citygen/maps.hpp"

namespace citygen {

// People per km², on a grid that needs no more road than the site will. It takes no time, even for land that is yet
// to be invented or settled. It is empty if the maps do not say how many people there are.
Grid sketch_density(const Maps& maps);

// Throws Error if so much road would be cut into more streets than the limit.
void refuse_too_many_streets(double road_metres, const Config::Streets& streets);

}  // namespace citygen
