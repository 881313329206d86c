#pragma once

#include "geometry/vec.hpp"
#include "support/chance.hpp"

namespace citygen {

// From 0 to 1 as `share` goes from 0 to 1, and level at both ends.
constexpr double smoothstep(double share) { return share * share * (3 - 2 * share); }

// The noise at a point of its lattice.
inline double lattice_noise(Key key, int column, int row) {
    return static_cast<std::int32_t>(cell_key(key, column, row)) * 0x1p-31;
}

// A smooth random field from -1 to 1, whose features are about `size` across.
inline double value_noise(Key key, Vec2 p, double size) {
    const Vec2 q = p / size;
    const int column = floor_to_int(q.x), row = floor_to_int(q.y);
    const auto corner = [&](int east, int north) { return lattice_noise(key, column + east, row + north); };
    const double x = smoothstep(q.x - column), y = smoothstep(q.y - row);
    return mix(mix(corner(0, 0), corner(1, 0), x), mix(corner(0, 1), corner(1, 1), x), y);
}

}  // namespace citygen
