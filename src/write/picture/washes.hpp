// Translucent images that lie on the land's colour, stretched over a frame's bounds.
#pragma once

#include "site/site.hpp"
#include "write/picture/frame.hpp"
#include "write/picture/pixels.hpp"

namespace citygen::picture {

// People per km² that get the full tint.
inline constexpr double densest_tint = 16'000;

// A warm tint that deepens with density, and a grey one where the population map has no data.
Image population_wash(const Site& site, const Frame& frame);

// Hill shading, lit from the north-west, over a green that deepens with height. The site must have heights.
Image relief_wash(const Site& site, const Frame& frame);

}  // namespace citygen::picture
