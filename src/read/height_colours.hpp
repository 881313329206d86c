// Heights that web maps store in the three colours of a picture.
#pragma once

#include "read/cells.hpp"

namespace citygen {

// Terrarium or Terrain-RGB if the colours can only be that, and otherwise shades.
HeightEncoding detect_encoding(const Raster& raster);

// For `Reading::colour`: metres, or no data for black.
float terrarium_height(Colour colour);
float terrain_rgb_height(Colour colour);

}  // namespace citygen
