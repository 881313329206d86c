// Lots share a front evenly, so a change at one end of it moves them all. Posts keep such a change near its cause.
#pragma once

#include "blocks/plot.hpp"

namespace citygen::cadastre {

// Puts a post near each place where a front crosses a line of a lattice that is fixed to the plane. The lines are
// `spacing` metres apart.
Plot with_posts(const Plot& ring, double spacing);

}  // namespace citygen::cadastre
