#include "site/terrain.hpp"

#include "geometry/grid.hpp"
#include "geometry/regions.hpp"

namespace citygen {
namespace {

constexpr float flat_tolerance = 0.01F;   // metres
constexpr double least_sea_area = 1e6;    // m²; or...
constexpr double least_sea_share = 0.01;  // ...this share of the map.
constexpr double plain_density = 0.5;     // of the map's mean
constexpr double largest_reef = 30'000;   // m²: radar noise leaves specks of land in the sea

// Half the cells each way; each is the mean of the known values in it.
Grid halved(const Grid& fine) {
    Grid coarse = grid_over(bounds_of(fine), fine.cell * 2);
    for (int row = 0; row < coarse.rows; ++row) {
        for (int column = 0; column < coarse.columns; ++column) {
            float sum = 0, count = 0;
            for (int y = 2 * row; y < std::min(2 * row + 2, fine.rows); ++y) {
                for (int x = 2 * column; x < std::min(2 * column + 2, fine.columns); ++x) {
                    if (std::isnan(fine.at(x, y))) continue;
                    sum += fine.at(x, y);
                    ++count;
                }
            }
            coarse.at(column, row) = count > 0 ? sum / count : NAN;
        }
    }
    return coarse;
}

}  // namespace

bool touches_edge(const Grid& grid, const std::vector<std::uint32_t>& cells) {
    return std::ranges::any_of(cells, [&](std::uint32_t cell) {
        int neighbours = 0;
        for_each_neighbour(grid, cell, [&](std::size_t) { ++neighbours; });
        return neighbours < 4;
    });
}

bool is_peopled(const Grid& height, const std::vector<std::uint32_t>& cells, const Grid& population) {
    if (population.empty()) return cells.size() == height.values.size();
    const auto people = [](float value) { return value > 0 ? value : 0.0F; };
    double everywhere = 0, here = 0, count = 0;
    for (const float value : population.values) everywhere += people(value);
    const Box covered = bounds_of(population);
    for (const std::uint32_t cell : cells) {
        const Vec2 p = cell_centre(height, cell);
        if (!covered.contains(p)) continue;
        here += people(value_at(population, p));
        ++count;
    }
    return count > 0 && here / count > plain_density * everywhere / static_cast<double>(population.values.size());
}

bool is_large_enough_for_sea(const Grid& height, std::size_t cells) {
    const auto count = static_cast<double>(cells);
    return count * square(height.cell) >= least_sea_area ||
           count >= least_sea_share * static_cast<double>(height.values.size());
}

void fill_voids(Grid& height) {
    std::vector<std::size_t> voids;
    for (std::size_t i = 0; i < height.values.size(); ++i) {
        if (std::isnan(height.values[i])) voids.push_back(i);
    }
    if (voids.empty()) return;
    Grid coarse = halved(height);
    fill_voids(coarse);
    for (const std::size_t i : voids) height.values[i] = static_cast<float>(sample(coarse, cell_centre(height, i)));
    constexpr int relaxations = 4;
    for (int pass = 0; pass < relaxations; ++pass) {
        for (const std::size_t i : voids) {
            float sum = 0, count = 0;
            for_each_neighbour(height, i, [&](std::size_t neighbour) {
                sum += height.values[neighbour];
                ++count;
            });
            height.values[i] = sum / count;
        }
    }
    // A void in the sea is sea.
    constexpr float awash = 0.5F;  // metres
    for (const std::size_t i : voids) height.values[i] = std::abs(height.values[i]) < awash ? 0 : height.values[i];
}

Grid flood(Grid& height, double level) {
    Grid water = height;
    const auto surface = static_cast<float>(level);
    for (float& value : water.values) value = value <= surface ? 1 : 0;
    for (float& value : height.values) value = std::max(value, surface);
    return water;
}

Grid find_sea(const Grid& height, const Grid& population) {
    Grid sea;
    const auto area = [&](std::size_t cells) { return static_cast<double>(cells) * square(height.cell); };
    const auto flood_cells = [&](const std::vector<std::uint32_t>& cells) {
        if (sea.empty()) sea = grid_over(bounds_of(height), height.cell);
        for (const std::uint32_t cell : cells) sea.values[cell] = 1;
    };
    for_each_region(
        height, [&](std::size_t i) { return std::abs(height.values[i]) < flat_tolerance; },
        [&](const auto& cells) {
            if (!is_large_enough_for_sea(height, cells.size()) || !touches_edge(height, cells)) return;
            if (!is_peopled(height, cells, population)) flood_cells(cells);
        });
    if (sea.empty()) return sea;
    for_each_region(
        sea, [&](std::size_t i) { return sea.values[i] == 0; },
        [&](const auto& cells) {
            if (area(cells.size()) <= largest_reef) flood_cells(cells);
        });
    return sea;
}

}  // namespace citygen
