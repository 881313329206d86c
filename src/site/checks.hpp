#pragma once

#include "citygen/maps.hpp"

namespace citygen {

// Throws Error for maps that are malformed or past the limits of support/limits.hpp.
void check_maps(const Maps& maps);

}  // namespace citygen
