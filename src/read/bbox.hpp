#pragma once

#include <array>

#include "geometry/vec.hpp"

namespace citygen {

// From west, south, east and north in degrees. Across the date line its east side is past 180. Throws Error.
Box checked_bbox(const std::array<double, 4>& bbox);

}  // namespace citygen
