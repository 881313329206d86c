#include "growth/ground.hpp"

#include "geometry/filters.hpp"

namespace citygen {
namespace {

constexpr double bank_width = 11;        // metres from a road's centre line to the water
constexpr double verge_width = 9;        // ...and to an obstacle
constexpr double outline_doubt = 0.35;   // cells by which a distance field may misplace an outline
constexpr double relief_cell = 30;       // metres
constexpr double relief_smoothing = 35;  // metres
constexpr double relief_cells = 4e6;

}  // namespace

Ground::Ground(const Site& of)
    : site(of),
      water_margin_(bank_width + outline_doubt * of.shore.cell),
      obstacle_margin_(verge_width + outline_doubt * of.obstacles.cell) {
    if (!site.has_heights()) return;
    const Vec2 size = site.bounds.size();
    const double cell = std::max(relief_cell, std::sqrt(size.x * size.y / relief_cells));
    slope_cell_ = std::max(cell, std::min(site.height.cell, 3 * relief_cell));
    height_ = StripField(site.height);
    Grid relief = grid_over(site.bounds, slope_cell_);
    fill(relief, [&](Vec2 p) { return site.height_at(p); });
    if (slope_cell_ < 2 * relief_smoothing) relief = blurred(std::move(relief), relief_smoothing);
    if (site.height.cell < 2 * relief_smoothing) smoothed_ = StripField(relief);
    slope_ = StripField(relief, [&](int column, int row) {
        const Vec2 rise{
            relief.at(std::min(column + 1, relief.columns - 1), row) - relief.at(std::max(column - 1, 0), row),
            relief.at(column, std::min(row + 1, relief.rows - 1)) - relief.at(column, std::max(row - 1, 0))};
        return length(rise) / (2 * slope_cell_);
    });
}

bool Ground::is_at_map_edge(Vec2 p) const {
    constexpr double near = 90;  // metres
    return to_site_edge(p) < std::max(near, site.to_no_data(p) < near ? widest_rim() : 0);
}

Vec2 Ground::inland(Vec2 p) const {
    constexpr double reach = 30;  // metres: smaller bays are passed by
    const auto rise = [&](Vec2 step) { return street_room(p + step) - street_room(p - step); };
    return unit(Vec2{rise({reach, 0}), rise({0, reach})});
}

}  // namespace citygen
