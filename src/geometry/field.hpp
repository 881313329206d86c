// A grid that is sampled millions of times.
#pragma once

#include "geometry/grid.hpp"

namespace citygen {

// It works out once what each sample needs of the grid's shape. Its values may be changed, and its shape may not.
class Field : public Grid {
public:
    // Among four cells' centres. It holds for every field of the same shape.
    struct Place {
        std::size_t south_west;
        float east, north;  // From 0 to 1.
    };

    Field() = default;
    Field(Grid grid)
        : Grid(std::move(grid)),
          scale_(empty() ? 0 : 1 / cell),
          first_(origin * scale_ + Vec2{0.5, 0.5}),
          last_{std::nextafter(columns - 1.0, 0.0), std::nextafter(rows - 1.0, 0.0)},
          east_(columns > 1 ? 1 : 0),
          north_(rows > 1 ? columns : 0) {}

    // The edge's values carry on outside the grid.
    Place locate(Vec2 p) const {
        const double x = std::min(last_.x, std::max(zero_, p.x * scale_ - first_.x));
        const double y = std::min(last_.y, std::max(zero_, p.y * scale_ - first_.y));
        const auto column = static_cast<std::ptrdiff_t>(x), row = static_cast<std::ptrdiff_t>(y);
        return {row * north_ + column, static_cast<float>(x - static_cast<double>(column)),
                static_cast<float>(y - static_cast<double>(row))};
    }

    // Bilinear.
    double value(Place place) const {
        const float *south = &values[place.south_west], *north = south + north_;
        const float below = south[0] + (south[east_] - south[0]) * place.east;
        const float above = north[0] + (north[east_] - north[0]) * place.east;
        return below + (above - below) * place.north;
    }

    // Shares `amount` among the four cells, by the weights that `value` gives them.
    void add(Place place, float amount) {
        float *south = &values[place.south_west], *north = south + north_;
        const float above = amount * place.north, below = amount - above;
        south[0] += below * (1 - place.east);
        south[east_] += below * place.east;
        north[0] += above * (1 - place.east);
        north[east_] += above * place.east;
    }

private:
    double scale_ = 0;
    Vec2 first_, last_;                 // The first cell's centre from (0, 0), and the last from the first, in cells.
    double zero_ = 0;                   // GCC branches on a constant 0, and not on this.
    std::size_t east_ = 0, north_ = 0;  // The steps in `values` to the next cell, if there is one.
};

inline double sample(const Field& field, Vec2 p) { return field.value(field.locate(p)); }

}  // namespace citygen
