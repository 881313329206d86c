#include "read/share_out.hpp"

#include <utility>

#include "geometry/ring.hpp"
#include "io/warp.hpp"
#include "read/clip.hpp"

namespace citygen {
namespace {

double area_within(const Ring& ring) { return std::abs(signed_area(ring)); }

void share_part(const Cells& cells, const Placement& placement, const Grid& grid, Sharing sharing, Sharer& sharer) {
    constexpr double lattice_cells_across = 16, tolerance = 0.01;  // cells of the grid
    const auto exact = [&](std::span<Vec2> points) {
        placement.to_plane(points);
        for (Vec2& point : points) point = (point - grid.origin) / grid.cell;
    };
    const Box box = cells.window.box();
    const Warp to_grid(exact, box, length(box.size()) / lattice_cells_across, tolerance);
    const auto corners_of = [&](int row) {
        std::vector<Vec2> corners(cells.columns + 1);
        to_grid.along_row(cells.corner(0, row), cells.across, corners);
        corners.back() = to_grid(cells.corner(cells.columns, row));
        return corners;
    };
    Ring outline;
    std::vector<Vec2> top, bottom = corners_of(0);
    for (int row = 0; row < cells.rows; ++row) {
        top = std::exchange(bottom, corners_of(row + 1));
        for (int column = 0; column < cells.columns; ++column) {
            double amount = cells.at(column, row);
            if (!(amount > 0)) continue;
            outline = {top[column], top[column + 1], bottom[column + 1], bottom[column]};
            if (!std::ranges::all_of(outline, is_finite)) continue;
            const Vec2 pixels = cells.corner(column + 1, row + 1) - cells.corner(column, row);
            if (sharing.per_area) amount *= area_within(outline) * square(grid.cell) / (pixels.x * pixels.y);
            sharer.add(outline, amount, sharing.is_cut);
        }
    }
}

}  // namespace

Sharer::Sharer(Grid& grid) : grid_(grid), known_(grid.values.size()) {
    for (std::size_t i = 0; i < known_.size(); ++i) known_[i] = !std::isnan(grid.values[i]);
}

void Sharer::add(const Ring& outline, double amount, bool is_cut) {
    find_overlaps(outline);
    if (overlaps_.empty()) return;
    double inside = 0, known = 0;
    for (const Overlap& overlap : overlaps_) {
        inside += overlap.area;
        if (known_[overlap.cell]) known += overlap.area;
    }
    if (is_cut) amount *= inside / area_within(outline);
    if (known == 0) return give(std::ranges::max(overlaps_, {}, &Overlap::area).cell, amount);
    for (const Overlap& overlap : overlaps_) {
        if (known_[overlap.cell]) give(overlap.cell, amount * overlap.area / known);
    }
}

void Sharer::give(std::size_t cell, double amount) {
    float& value = grid_.values[cell];
    value = static_cast<float>(std::isnan(value) ? amount : value + amount);
}

// Slices the outline into rows, and each row into cells.
void Sharer::find_overlaps(const Ring& outline) {
    overlaps_.clear();
    const Box box = intersection(box_of(outline), {{0, 0}, {1.0 * grid_.columns, 1.0 * grid_.rows}});
    if (!has_area(box)) return;
    for (int row = static_cast<int>(box.low.y); row < box.high.y; ++row) {
        slice_ = outline;
        clip_between(slice_, &Vec2::y, row, row + 1, scratch_);
        const auto area_left_of = [&](double x) {
            clip_side(slice_, &Vec2::x, -1, x, scratch_);
            return area_within(scratch_);
        };
        double before = box.low.x > 0 ? 0 : area_left_of(0);
        for (int column = static_cast<int>(box.low.x); column < box.high.x; ++column) {
            const double upto = area_left_of(column + 1);
            if (upto > before)
                overlaps_.push_back({static_cast<std::size_t>(row) * grid_.columns + column, upto - before});
            before = upto;
        }
    }
}

Grid share_out(Excerpt excerpt, Sharing sharing) {
    if (excerpt.is_aligned) {
        const double pixel_area = square(excerpt.grid.cell) / (excerpt.parts[0].across * excerpt.parts[0].down);
        Grid grid = interpolated(std::move(excerpt));
        if (sharing.per_area) {
            for (float& value : grid.values) value = static_cast<float>(value * pixel_area);
        }
        return grid;
    }
    Grid grid = zero_where_known(excerpt);
    Sharer sharer(grid);
    for (const Cells& cells : excerpt.parts) share_part(cells, excerpt.placement, grid, sharing, sharer);
    return grid;
}

}  // namespace citygen
