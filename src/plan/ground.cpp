#include "plan/ground.hpp"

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
    slope_ = grid_over(site.bounds, std::max(cell, std::min(site.height.cell, 3 * relief_cell)));
    if (site.height.cell < 2 * relief_smoothing) {
        smoothed_ = slope_;
        fill(smoothed_, [&](Vec2 p) { return site.height_at(p); });
        if (smoothed_.cell < 2 * relief_smoothing) smoothed_ = blurred(std::move(smoothed_), relief_smoothing);
    }
    fill(slope_, [&](Vec2 p) { return length(gradient(relief_field(), p, slope_.cell)); });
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
