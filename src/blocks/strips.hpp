// Parts a land into strips that are cut into lots one by one, so that no lot depends on a road far from it.
#pragma once

#include "blocks/plot.hpp"

namespace citygen::cadastre {

// A small land is one strip. In a larger one, each stretch of front between two posts has a strip: the land that is
// nearer to it than to any other edge, and what lies beyond that as far as an edge that fronts nothing.
std::vector<Plot> strips_of(const Polygon& land, const Roadside& roads, double lot_width);

}  // namespace citygen::cadastre
