// Keys and marks that come from a place, so that a change elsewhere leaves them as they were.
#pragma once

#include <vector>

#include "geometry/vec.hpp"
#include "support/chance.hpp"

namespace citygen {

// Of a cell. Drawn things lie on round numbers, which must not be borders.
inline constexpr double place_shift = 0.371;

// The same throughout a square `cell` metres wide.
inline Key place_key(Key parent, Vec2 p, double cell = 5) {
    return cell_key(parent, floor_to_int(p.x / cell + place_shift), floor_to_int(p.y / cell + place_shift));
}

// In metres from its start: where a segment crosses those lines of a square lattice that are the more square to it.
inline std::vector<double> lattice_crossings(Vec2 from, Vec2 to, double cell) {
    constexpr double diagonal = 1.03;  // Grids are often at 45 degrees, where rounding must not decide.
    const bool along_x = diagonal * std::abs(to.x - from.x) > std::abs(to.y - from.y);
    const auto in_cells = [&](Vec2 p) { return (along_x ? p.x : p.y) / cell + place_shift; };
    const double first = in_cells(from), last = in_cells(to);
    std::vector<double> crossings;
    for (int line = floor_to_int(std::min(first, last)) + 1; line <= std::max(first, last); ++line)
        crossings.push_back(distance(from, to) * ramp(line, first, last));
    std::ranges::sort(crossings);
    return crossings;
}

}  // namespace citygen
