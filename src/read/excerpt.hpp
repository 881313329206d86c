// The part of a raster that lies on the site, and how it comes onto a grid of the plane.
#pragma once

#include "read/cells.hpp"
#include "read/frame.hpp"

namespace citygen {

struct Excerpt {
    Placement placement;
    Grid grid;                 // The grid that suits it, with no values yet.
    std::vector<Cells> parts;  // Two where the site lies across the edge of a world map.
    bool is_aligned = false;   // Its cells are the grid's own.
    PixelTally tally;
};

// The grid's cell is near the raster's own, but no less than `finest_cell`. Throws Error if the two do not overlap.
Excerpt read_excerpt(const Raster& raster, const Frame& frame, double finest_cell, const Reading& reading);

// Each of these gives NaN where a cell's centre lies on no data, or off the raster.
Grid interpolated(Excerpt excerpt);
Grid zero_where_known(const Excerpt& excerpt);

}  // namespace citygen
