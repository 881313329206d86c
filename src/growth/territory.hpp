// The land of one quarter, as square cells.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/grid.hpp"

namespace citygen {

class Territory {
public:
    static constexpr double cell = 80;  // metres
    // The cells do not follow a main road exactly. But this many metres from it, a cell is on the right side.
    static constexpr double sure_depth = 58;

    // Counted from the site's south-west corner.
    struct Cell {
        int column, row;
    };

    static Vec2 centre_of(Cell at, Vec2 site_corner) {
        return site_corner + Vec2{at.column + 0.5, at.row + 0.5} * cell;
    }

    // There must be a cell.
    Territory(Vec2 site_corner, std::span<const Cell> cells);

    bool holds(Vec2 p) const { return cells_away(p) == 0; }
    // A quarter's roads may end here, and nowhere else.
    bool reaches(Vec2 p) const { return cells_away(p) <= 1; }
    // A street here may be in the way of those roads.
    bool sees(Vec2 p) const { return cells_away(p) <= sight; }
    // Whether a road that leaves a main road at `p`, along a unit vector, is this quarter's.
    bool lies_ahead(Vec2 p, Vec2 heading) const { return holds(p + heading * sure_depth); }

    // Round all that it sees.
    Box bounds() const { return {origin_, origin_ + Vec2{columns_ * cell, rows_ * cell}}; }
    // Zeros over those bounds, on one lattice for the whole site, so that a change to the outline moves no cell.
    Grid grid(double side) const {
        return grid_over({Vec2{std::floor(origin_.x / side), std::floor(origin_.y / side)} * side, bounds().high},
                         side);
    }

    // Calls `visit(centre)` for each of its own cells.
    template <class Visit>
    void for_each_cell(const Visit& visit) const {
        for (int row = 0; row < rows_; ++row) {
            for (int column = 0; column < columns_; ++column) {
                if (away_[index(column, row)] == 0) visit(origin_ + Vec2{column + 0.5, row + 0.5} * cell);
            }
        }
    }

private:
    static constexpr std::uint8_t sight = 3;

    std::size_t index(int column, int row) const { return static_cast<std::size_t>(row) * columns_ + column; }
    int cells_away(Vec2 p) const {
        const Vec2 q = (p - origin_) / cell;
        if (q.x < 0 || q.y < 0 || q.x >= columns_ || q.y >= rows_) return sight + 1;
        return away_[index(static_cast<int>(q.x), static_cast<int>(q.y))];
    }

    Vec2 origin_;
    int columns_, rows_;
    std::vector<std::uint8_t> away_;  // Cells to the nearest of its own, where a diagonal step counts as one.
};

}  // namespace citygen
