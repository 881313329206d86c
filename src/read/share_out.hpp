// Resampling that keeps a total.
#pragma once

#include "read/excerpt.hpp"

namespace citygen {

// Adds amounts to a grid that starts as 0 where there is data and NaN where there is none.
class Sharer {
public:
    explicit Sharer(Grid& grid);

    // `outline` is in cells of the grid. Cells of no data get nothing, unless there is nowhere else for it to go.
    void add(const Ring& outline, double amount, bool is_cut);

private:
    struct Overlap {
        std::size_t cell;
        double area;
    };

    void give(std::size_t cell, double amount);
    void find_overlaps(const Ring& outline);

    Grid& grid_;
    std::vector<bool> known_;
    std::vector<Overlap> overlaps_;
    Ring slice_, scratch_;
};

struct Sharing {
    bool per_area = false;  // The values are sums of densities, for each square metre.
    bool is_cut = false;    // What falls outside the grid is dropped, not kept at its edge.
};

// Shares each cell's amount among the cells of the grid by the exact areas of their overlaps. So an even density stays
// even, at any angle and ratio between the two grids.
Grid share_out(Excerpt excerpt, Sharing sharing);

}  // namespace citygen
