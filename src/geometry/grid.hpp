// Making grids, and reading them as smooth fields.
#pragma once

#include "geometry/vec.hpp"
#include "support/parallel.hpp"

namespace citygen {

// The smallest grid that covers `box`, from its south-west corner.
inline Grid grid_over(const Box& box, double cell, float value = 0) {
    const auto count = [&](double extent) { return std::max(1, static_cast<int>(std::ceil(extent / cell - 1e-9))); };
    Grid grid{count(box.size().x), count(box.size().y), cell, box.low, {}};
    grid.values.assign(static_cast<std::size_t>(grid.columns) * grid.rows, value);
    return grid;
}

inline Box bounds_of(const Grid& grid) {
    return {grid.origin, grid.origin + Vec2{grid.columns * grid.cell, grid.rows * grid.cell}};
}

inline Vec2 cell_centre(const Grid& grid, int column, int row) {
    return grid.origin + Vec2{column + 0.5, row + 0.5} * grid.cell;
}

// The value of the cell that holds `p`, or of the nearest one.
inline float value_at(const Grid& grid, Vec2 p) {
    const Vec2 q = (p - grid.origin) / grid.cell;
    return grid.at(static_cast<int>(std::clamp(q.x, 0.0, grid.columns - 1.0)),
                   static_cast<int>(std::clamp(q.y, 0.0, grid.rows - 1.0)));
}

// Bilinear between the cells' centres. The edge's values carry on outside the grid.
inline double sample(const Grid& grid, Vec2 p) {
    const Vec2 q = (p - grid.origin) / grid.cell;
    const double x = std::clamp(q.x - 0.5, 0.0, grid.columns - 1.0), y = std::clamp(q.y - 0.5, 0.0, grid.rows - 1.0);
    const int west = static_cast<int>(x), south = static_cast<int>(y);
    const int east = std::min(west + 1, grid.columns - 1), north = std::min(south + 1, grid.rows - 1);
    return mix(mix(grid.at(west, south), grid.at(east, south), x - west),
               mix(grid.at(west, north), grid.at(east, north), x - west), y - south);
}

// The rise for each metre east and north, between points `reach` metres either side of `p`.
template <class GridOrField>
Vec2 gradient(const GridOrField& grid, Vec2 p, double reach) {
    const Vec2 east{reach, 0}, north{0, reach};
    return Vec2{sample(grid, p + east) - sample(grid, p - east), sample(grid, p + north) - sample(grid, p - north)} /
           (2 * reach);
}

// Sets each cell to `value(centre)`, in parallel.
template <class Value>
void fill(Grid& grid, const Value& value) {
    constexpr std::size_t rows_per_task = 16;
    parallel_for(grid.rows, rows_per_task, [&](std::size_t index) {
        const int row = static_cast<int>(index);
        for (int column = 0; column < grid.columns; ++column) {
            grid.at(column, row) = static_cast<float>(value(cell_centre(grid, column, row)));
        }
    });
}

}  // namespace citygen
