// Files round coordinates, which would make a polygon with a very short edge or a very thin neck cross itself.
#pragma once

#include <vector>

#include "citygen/geometry.hpp"

namespace citygen::cadastre {

inline constexpr double min_block_area = 60;  // m²

// Whether no part of it comes within `min_clearance` of another.
bool survives_rounding(const Polygon& shape);

// The parts of a valid polygon that are large enough for a block, once a nick is cut out wherever it is frail.
// The rest of its outline stays exactly as it is.
std::vector<Polygon> mended(const Polygon& shape);

}  // namespace citygen::cadastre
