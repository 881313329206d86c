// Resampling that keeps a total.
#pragma once

#include "read/excerpt.hpp"

namespace citygen {

struct Sharing {
    bool per_area = false;  // The values are sums of densities, for each square metre.
    bool is_cut = false;    // What falls outside the grid is dropped, not kept at its edge.
};

// Shares each cell's amount among the cells of the grid by the exact areas of their overlaps. So an even density stays
// even, at any angle and ratio between the two grids.
Grid share_out(Excerpt excerpt, Sharing sharing);

}  // namespace citygen
