#include "read/void_sea.hpp"

#include "geometry/cells.hpp"
#include "io/warp.hpp"
#include "site/terrain.hpp"

namespace citygen {
namespace {

using CellList = std::vector<std::uint32_t>;

// Cliffs make up much of some coasts, and a coarse map starts well up the slope.
bool has_low_shore(const Grid& height, const CellList& cells, double sea_level) {
    constexpr double low = 20, least_share = 1.0 / 3;  // The first is in metres above the sea.
    double shore = 0, low_shore = 0;
    for (const std::uint32_t cell : cells) {
        for_each_neighbour(height, cell, [&](std::size_t beside) {
            shore += !std::isnan(height.values[beside]);
            low_shore += height.values[beside] < sea_level + low;
        });
    }
    return shore > 0 && low_shore >= least_share * shore;
}

// Where the raster does not reach, the site is like the nearest place that it does.
void carry_on_past_raster(Grid& sea, std::vector<bool> is_settled) {
    CellList front;
    for (std::uint32_t cell = 0; cell < is_settled.size(); ++cell) {
        if (is_settled[cell]) front.push_back(cell);
    }
    for (std::size_t next = 0; next < front.size(); ++next) {
        for_each_neighbour(sea, front[next], [&](std::size_t beside) {
            if (is_settled[beside]) return;
            is_settled[beside] = true;
            sea.values[beside] = sea.values[front[next]];
            front.push_back(static_cast<std::uint32_t>(beside));
        });
    }
}

std::vector<bool> cells_on_raster(const Grid& height, const Raster& raster, const Frame& frame) {
    constexpr double lattice_cells_across = 16, tolerance = 0.01;  // The second is in pixels.
    const Placement placement = place_raster(raster, frame);
    const Box box = bounds_of(height);
    const Warp to_pixels([&](std::span<Vec2> points) { placement.from_plane(points); }, box,
                         length(box.size()) / lattice_cells_across, tolerance);
    const Box surely_inside = raster.pixels().grown(-0.5);
    std::vector<bool> is_on(height.values.size());
    for (std::size_t cell = 0; cell < is_on.size(); ++cell)
        is_on[cell] = !std::isnan(height.values[cell]) || surely_inside.contains(to_pixels(cell_centre(height, cell)));
    return is_on;
}

}  // namespace

void flood_voids_at_sea(Maps& maps, const Raster& heights, const Frame& frame, const NoteSink& note) {
    Grid& height = maps.height;
    const auto is_void = [&](std::size_t cell) { return std::isnan(height.values[cell]); };
    if (std::ranges::none_of(height.values, [](float value) { return std::isnan(value); })) return;
    const std::vector<bool> on_raster = cells_on_raster(height, heights, frame);
    const auto level = static_cast<float>(maps.sea_level.value_or(0));
    Grid sea;
    // Some maps have a strip of sea at height 0 between the land and the no data.
    const auto is_open = [&](std::size_t cell) {
        return on_raster[cell] && (is_void(cell) || height.values[cell] == level);
    };
    for_each_region(height, is_open, [&](const CellList& cells) {
        bool at_edge = touches_edge(height, cells);
        for (const std::uint32_t cell : cells)
            for_each_neighbour(height, cell, [&](std::size_t beside) { at_edge |= !on_raster[beside]; });
        CellList voids;
        std::ranges::copy_if(cells, std::back_inserter(voids), is_void);
        if (!at_edge || !is_large_enough_for_sea(height, voids.size()) || !has_low_shore(height, voids, level) ||
            is_peopled(height, voids, maps.population)) {
            return;
        }
        if (sea.empty()) sea = grid_over(bounds_of(height), height.cell);
        for (const std::uint32_t cell : is_peopled(height, cells, maps.population) ? voids : cells)
            sea.values[cell] = 1;
    });
    if (sea.empty()) return;
    carry_on_past_raster(sea, on_raster);
    tell(note,
         "the no data at the edge of {}, beside low ground, is taken as the sea; if it is land, add --sea-level -1000",
         heights.name());
    for (std::size_t cell = 0; cell < sea.values.size(); ++cell) {
        if (sea.values[cell] > 0) height.values[cell] = level;
    }
    Grid& mask = maps.water.mask;
    if (mask.empty()) {
        mask = std::move(sea);
    } else {
        fill(mask, [&](Vec2 p) { return std::max(value_at(mask, p), value_at(sea, p)); });
    }
}

}  // namespace citygen
