#include "growth/territory.hpp"

namespace citygen {

Territory::Territory(Vec2 site_corner, std::span<const Cell> cells) {
    const auto [west, east] = std::ranges::minmax(cells, {}, &Cell::column);
    const auto [south, north] = std::ranges::minmax(cells, {}, &Cell::row);
    const int rim = sight + 1, first_column = west.column - rim, first_row = south.row - rim;
    origin_ = site_corner + Vec2{first_column * cell, first_row * cell};
    columns_ = east.column + rim - first_column + 1;
    rows_ = north.row + rim - first_row + 1;
    away_.assign(index(0, rows_), rim);
    for (const Cell own : cells) away_[index(own.column - first_column, own.row - first_row)] = 0;

    // One sweep each way. The outermost cells are out of sight, so no step leaves the grid.
    const auto take_from = [&](int column, int row, int back) {
        std::uint8_t& away = away_[index(column, row)];
        for (const Cell step : {Cell{back, 0}, Cell{-1, back}, Cell{0, back}, Cell{1, back}})
            away = std::min<int>(away, away_[index(column + step.column, row + step.row)] + 1);
    };
    for (int row = 1; row + 1 < rows_; ++row) {
        for (int column = 1; column + 1 < columns_; ++column) take_from(column, row, -1);
    }
    for (int row = rows_ - 2; row > 0; --row) {
        for (int column = columns_ - 2; column > 0; --column) take_from(column, row, 1);
    }
}

}  // namespace citygen
