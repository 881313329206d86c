#include "plan/centres.hpp"

#include "geometry/cells.hpp"

namespace citygen {
namespace {

constexpr double least_room = 30;  // metres

struct Peak {
    float density = 0;
    Vec2 at;
};

bool may_be_centre(const Ground& ground, Vec2 p) {
    constexpr double steepest = 0.3;
    // Blurring piles people up against the map's edge.
    constexpr double widest_rim = 450, rim_share = 0.08;
    const Vec2 size = ground.site.bounds.size();
    return ground.to_site_edge(p) > std::min(widest_rim, rim_share * std::min(size.x, size.y)) &&
           ground.room(p) > least_room && ground.site.to_no_data(p) > 0 && ground.slope(p) < steepest;
}

// The best cell of each block of cells.
std::vector<Peak> candidates(const Ground& ground, const Grid& density, double least, int block) {
    const int columns = (density.columns + block - 1) / block, rows = (density.rows + block - 1) / block;
    std::vector<Peak> peaks(static_cast<std::size_t>(columns) * rows);
    constexpr std::size_t blocks_per_task = 256;
    parallel_for(peaks.size(), blocks_per_task, [&](std::size_t i) {
        const int west = static_cast<int>(i) % columns * block, south = static_cast<int>(i) / columns * block;
        Peak& best = peaks[i];
        for (int row = south; row < std::min(south + block, density.rows); ++row) {
            for (int column = west; column < std::min(west + block, density.columns); ++column) {
                const Peak peak{density.at(column, row), cell_centre(density, column, row)};
                if (peak.density >= least && peak.density > best.density && may_be_centre(ground, peak.at)) best = peak;
            }
        }
    });
    std::erase_if(peaks, [](const Peak& peak) { return peak.density == 0; });
    return peaks;
}

}  // namespace

std::vector<Vec2> find_centres(const Ground& ground, const Grid& density, double least, double spacing, Key key,
                               const CostMap* map) {
    constexpr double blocks_per_spacing = 4;
    const int block = std::max(1, static_cast<int>(std::lround(spacing / blocks_per_spacing / density.cell)));
    std::vector<Peak> peaks = candidates(ground, density, least, block);
    if (peaks.empty()) {
        const Grid& fine = ground.site.density;
        Peak best;
        for (std::size_t i = 0; i < fine.values.size(); ++i) {
            // The more room and the less slope, the likelier that a road fits.
            const Vec2 p = cell_centre(fine, i);
            const double fitness = ramp(ground.room(p), 0, least_room) * (1 - ramp(ground.slope(p), 0, cliff_slope));
            if (fine.values[i] * fitness > best.density) best = {static_cast<float>(fine.values[i] * fitness), p};
        }
        return best.density > 0 ? std::vector{best.at} : std::vector<Vec2>{};
    }
    constexpr double leeway = 0.12;
    for (std::size_t i = 0; i < peaks.size(); ++i)
        peaks[i].density *= static_cast<float>(1 + leeway * uniform(key, i, -1, 1));
    std::ranges::stable_sort(peaks, std::greater{}, &Peak::density);

    const auto landmass_of = [&](Vec2 p) { return map == nullptr ? 0 : map->landmass[cell_at(map->cost, p)]; };
    std::vector<Vec2> centres;
    Grid taken = grid_over(bounds_of(density), density.cell);

    for (const Peak& peak : peaks) {
        if (value_at(taken, peak.at) > 0) continue;
        centres.push_back(peak.at);
        const std::uint32_t own = landmass_of(peak.at);
        for_cells_in(taken, Box{peak.at, peak.at}.grown(spacing), [&](std::size_t cell, Vec2 p) {
            if (taken.values[cell] > 0 || squared_length(p - peak.at) > square(spacing)) return;
            if (const std::uint32_t landmass = landmass_of(p); landmass == 0 || landmass == own) taken.values[cell] = 1;
        });
    }
    return centres;
}

}  // namespace citygen
