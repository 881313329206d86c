// The centres of a grid's cells, with what each sample needs of them worked out once.
#pragma once

#include "geometry/vec.hpp"

namespace citygen {

// A point among four cells' centres.
struct Place {
    std::size_t column, row;  // Of the south-west one.
    float east, north;        // From 0 to 1.

    // Bilinear. `east_step` is from a value to its neighbour.
    double between(const float* south_west, const float* north_west, std::size_t east_step) const {
        const float below = south_west[0] + (south_west[east_step] - south_west[0]) * east;
        const float above = north_west[0] + (north_west[east_step] - north_west[0]) * east;
        return below + (above - below) * north;
    }
};

class Lattice {
public:
    Lattice() = default;
    explicit Lattice(const Grid& grid)
        : scale_(grid.empty() ? 0 : 1 / grid.cell),
          first_(grid.origin * scale_ + Vec2{0.5, 0.5}),
          last_{std::nextafter(grid.columns - 1.0, 0.0), std::nextafter(grid.rows - 1.0, 0.0)} {}

    // A point outside is taken to the edge. It is never in the last column or row, unless that is the only one.
    Place locate(Vec2 p) const {
        const double x = std::min(last_.x, std::max(zero_, p.x * scale_ - first_.x));
        const double y = std::min(last_.y, std::max(zero_, p.y * scale_ - first_.y));
        const int column = static_cast<int>(x), row = static_cast<int>(y);
        return {static_cast<unsigned>(column), static_cast<unsigned>(row), static_cast<float>(x - column),
                static_cast<float>(y - row)};
    }

private:
    double scale_ = 0;
    Vec2 first_, last_;  // The first centre from (0, 0), and the last from the first, in cells.
    double zero_ = 0;    // GCC branches on a constant 0, and not on this.
};

}  // namespace citygen
