// What the values of each kind of raster mean.
#pragma once

#include "read/excerpt.hpp"
#include "read/tags.hpp"

namespace citygen {

Grid read_population(const Raster& raster, const Frame& frame, const MapFiles& files, const NoteSink& note);

// `population` may be empty. Where it has no data, the heights are not missed.
Grid read_height(Raster& raster, const Frame& frame, const MapFiles& files, const Grid& population,
                 const NoteSink& note);

// Over 0.5 inside, with no NaN. Empty if nothing on the site is marked. `classes` are the values that apply, if the
// user has named any.
Grid read_mask(Raster& raster, const Frame& frame, Subject subject, const std::vector<double>& classes,
               const NoteSink& note);

// From 0 to 1, with no NaN.
Grid read_weights(const Raster& raster, const Frame& frame, const NoteSink& note);

// What the values of a mask or a weight map are like.
struct Marks {
    float highest = 0, lowest_above_zero = std::numeric_limits<float>::infinity();
    bool whole_numbers = true;
    bool has_gaps = false;

    void screen(std::span<float> values);
};

// Each value as a share of `full`, from 0 to 1. No data is 0.
Grid shares_of(Excerpt excerpt, float full);

// Tells the user of whatever was guessed about the pixels.
void tell_of_pixels(const Raster& raster, const PixelTally& tally, const NoteSink& note);

// The share of the site that a raster reaches, leaving out where `within` has no data. Tells the user if it is low.
double check_coverage(const Raster& raster, const Frame& frame, const Grid& within, const NoteSink& note);

}  // namespace citygen
