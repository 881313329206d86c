// What the values of each kind of raster mean.
#pragma once

#include "read/excerpt.hpp"

namespace citygen {

Grid read_population(const Raster& raster, const Frame& frame, const MapFiles& files, const NoteSink& note);

// `population` may be empty. Where it has no data, the heights are not missed.
Grid read_height(Raster& raster, const Frame& frame, const MapFiles& files, const Grid& population,
                 const NoteSink& note);

// Over 0.5 inside, with no NaN. Empty if nothing on the site is marked.
Grid read_mask(const Raster& raster, const Frame& frame, const NoteSink& note);

// From 0 to 1, with no NaN.
Grid read_weights(const Raster& raster, const Frame& frame, const NoteSink& note);

// Tells the user of whatever was guessed about the pixels.
void tell_of_pixels(const Raster& raster, const PixelTally& tally, const NoteSink& note);

// The share of the site that a raster reaches, leaving out where `within` has no data. Tells the user if it is low.
double check_coverage(const Raster& raster, const Frame& frame, const Grid& within, const NoteSink& note);

}  // namespace citygen
