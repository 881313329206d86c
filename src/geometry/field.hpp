// A grid that is sampled millions of times.
#pragma once

#include "geometry/grid.hpp"
#include "geometry/lattice.hpp"
#include "support/prefetch.hpp"

namespace citygen {

// Its values may be changed, and its shape may not.
class Field : public Grid {
public:
    Field() = default;
    Field(Grid grid)
        : Grid(std::move(grid)), lattice_(*this), east_(columns > 1 ? 1 : 0), north_(rows > 1 ? columns : 0) {}

    // It holds for every field of the same shape.
    Place locate(Vec2 p) const { return lattice_.locate(p); }
    double value(Place place) const {
        const float* south = &values[index_of(place)];
        return place.between(south, south + north_, east_);
    }

    // Shares `amount` among the four cells, by the weights that `value` gives them.
    void add(Place place, float amount) {
        float *south = &values[index_of(place)], *north = south + north_;
        const float above = amount * place.north, below = amount - above;
        south[0] += below * (1 - place.east);
        south[east_] += below * place.east;
        north[0] += above * (1 - place.east);
        north[east_] += above * place.east;
    }

    // A hint that `p` is about to be sampled.
    void prefetch_at(Vec2 p) const {
        if (empty()) return;
        const float* south = &values[index_of(locate(p))];
        prefetch(south);
        prefetch(south + north_);
    }

private:
    std::size_t index_of(Place place) const { return place.row * north_ + place.column; }

    Lattice lattice_;
    std::size_t east_ = 0, north_ = 0;  // The steps in `values` to the next cell, if there is one.
};

inline double sample(const Field& field, Vec2 p) { return field.value(field.locate(p)); }

}  // namespace citygen
