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

// Points strewn by place, each with its own luck. They are few, so that a small change in the people seldom changes
// which is best, and they lie on no row or column of the map.
std::vector<Peak> candidates(const Ground& ground, const Grid& density, double least, double lattice, Key key) {
    constexpr double leeway = 0.12;
    const Box& bounds = ground.site.bounds;
    const int columns = floor_to_int(bounds.size().x / lattice) + 1, rows = floor_to_int(bounds.size().y / lattice) + 1;
    std::vector<Peak> peaks(static_cast<std::size_t>(columns) * rows);
    parallel_for(peaks.size(), 1024, [&](std::size_t i) {
        const int column = static_cast<int>(i) % columns, row = static_cast<int>(i) / columns;
        const Key own = cell_key(key, column, row);
        const Vec2 p = bounds.low + Vec2{column + uniform(own, 0), row + uniform(own, 1)} * lattice;
        const double people = sample(density, p);
        if (people >= least && may_be_centre(ground, p))
            peaks[i] = {static_cast<float>(people * (1 + leeway * uniform(own, 2, -1, 1))), p};
    });
    std::erase_if(peaks, [](const Peak& peak) { return peak.density == 0; });
    return peaks;
}

}  // namespace

std::vector<Vec2> find_centres(const Ground& ground, const Grid& density, double least, double spacing, Key key,
                               const CostMap* map) {
    constexpr double per_spacing = 5, least_across = 10, coarsest = 700;  // The last is in metres.
    const Vec2 size = ground.site.bounds.size();
    const double lattice = std::min({spacing / per_spacing, std::sqrt(size.x * size.y) / least_across, coarsest});
    std::vector<Peak> peaks = candidates(ground, density, least, lattice, key);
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

std::vector<Vec2> find_towns(const Ground& ground, const Grid& density, double spacing, Key key) {
    const double peak = *std::ranges::max_element(density.values);
    return find_centres(ground, density, std::min(town_density, peak / 2), spacing, key);
}

}  // namespace citygen
