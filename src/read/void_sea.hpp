#pragma once

#include "read/frame.hpp"

namespace citygen {

// Many height maps store the sea as no data. Where that reaches the site's edge beside low ground, and is not as
// peopled as the rest, this levels it and adds it to the water.
void flood_voids_at_sea(Maps& maps, const Raster& heights, const Frame& frame, const NoteSink& note);

}  // namespace citygen
