#include "site/population.hpp"

#include "citygen/error.hpp"
#include "geometry/filters.hpp"

namespace citygen {
namespace {

constexpr double wanted_cell = 50;      // metres
constexpr double usual_cells = 1.5e6;   // A larger site gets larger cells, up to...
constexpr double largest_cell = 110;    // ...this.
constexpr double least_smoothing = 65;  // metres
constexpr double cell_smoothing = 0.4;  // of a source cell: enough to hide its corners
constexpr double largest_hole = 260;    // metres across: about a large block
constexpr double dot_radius = 50;       // metres of land round the smallest speck of data
constexpr float least_land = 0.5F;      // The share that a blurred coast is taken to have.

bool is_count(float value) { return value >= 0 && std::isfinite(value); }

struct Regridded {
    Grid people;  // In each cell.
    Grid known;   // 1 where the source has data.
};

// Cells are split or merged by a whole number, which keeps the total and makes no moiré.
Regridded regrid(const Grid& source) {
    const Box bounds = bounds_of(source);
    const double cell =
        std::clamp(std::sqrt(bounds.size().x * bounds.size().y / usual_cells), wanted_cell, largest_cell);
    const int split = std::max(1, static_cast<int>(std::lround(source.cell / cell)));
    const int merge = std::max(1, static_cast<int>(std::lround(cell / source.cell)));
    Regridded result{grid_over(bounds, source.cell * merge / split), grid_over(bounds, source.cell * merge / split)};
    const auto share = static_cast<float>(1 / square(split));
    for (int row = 0; row < source.rows * split; ++row) {
        for (int column = 0; column < source.columns * split; ++column) {
            const float value = source.at(column / split, row / split);
            if (!is_count(value)) continue;
            result.people.at(column / merge, row / merge) += value * share;
            result.known.at(column / merge, row / merge) = 1;
        }
    }
    return result;
}

// A morphological closing: the data grows until small holes are gone, and shrinks back.
Grid distance_to_no_data(const Grid& known, double source_cell) {
    if (std::ranges::find(known.values, 0.0F) == known.values.end()) return {};
    Grid field = signed_distance(known);
    for (float& value : field.values) value = value > largest_hole / 2 ? 1 : 0;
    if (std::ranges::find(field.values, 1.0F) == field.values.end()) return {};
    field = blurred(signed_distance(std::move(field)), std::max(cell_smoothing * source_cell, known.cell / 2));
    const auto shrink = static_cast<float>(largest_hole / 2 - std::max(0.0, dot_radius - source_cell / 2));
    for (float& value : field.values) value -= shrink;
    return field;
}

}  // namespace

void populate(Site& site, const Grid& population, std::optional<double> total) {
    double counted = 0;
    for (const float value : population.values) counted += is_count(value) ? value : 0;
    if (counted <= 0) throw Error("nobody lives on the population map: every cell is zero or has no data");
    site.people = total.value_or(counted);

    auto [people, known] = regrid(population);
    site.no_data = distance_to_no_data(known, population.cell);
    const double smoothing = std::max(least_smoothing, cell_smoothing * population.cell);
    const double per_km2 = site.people / counted / square(people.cell / 1000);
    site.density = blurred(std::move(people), smoothing);
    if (!site.no_data.empty()) {
        // Dividing by the blurred land keeps a town from fading towards its coast.
        for (std::size_t i = 0; i < known.values.size(); ++i) known.values[i] = site.no_data.values[i] > 0 ? 1 : 0;
        known = blurred(std::move(known), smoothing);
    }
    for (std::size_t i = 0; i < known.values.size(); ++i) {
        const double land = site.no_data.empty() ? 1 : std::max(least_land, known.values[i]);
        site.density.values[i] = static_cast<float>(std::max(0.0F, site.density.values[i]) * per_km2 / land);
    }
}

}  // namespace citygen
