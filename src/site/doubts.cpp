#include "site/doubts.hpp"

#include <fmt/core.h>

#include "geometry/cells.hpp"
#include "site/terrain.hpp"

namespace citygen {

void tell_of_dry_depths(const Grid& height, const Site& site, const NoteSink& note) {
    constexpr float least_depth = 1;  // metres: radar leaves smaller errors along any coast
    std::size_t below = 0;
    const auto is_dry_depth = [&](std::size_t cell) {
        return height.values[cell] < 0 && site.to_water(cell_centre(height, cell)) > 0;
    };
    for_each_region(height, is_dry_depth, [&](const std::vector<std::uint32_t>& cells) {
        const auto is_deep = [&](std::uint32_t cell) { return height.values[cell] < -least_depth; };
        if (touches_edge(height, cells) && std::ranges::any_of(cells, is_deep)) below += cells.size();
    });
    if (below == 0 || !is_large_enough_for_sea(height, below)) return;
    note(
        fmt::format("{:.0f}% of the site is below height 0 and reaches the edge, and is taken as land; if it is the "
                    "sea, add --sea-level 0",
                    std::max(1.0, 100.0 * below / height.values.size())));
}

void tell_of_covered_people(const Grid& population, const Site& site, const NoteSink& note) {
    if (site.shore.empty() && site.obstacles.empty()) return;
    double all = 0, in_water = 0, in_obstacles = 0;
    for (std::size_t cell = 0; cell < population.values.size(); ++cell) {
        const float people = population.values[cell];
        if (!(people > 0)) continue;
        all += people;
        if (site.to_water(cell_centre(population, cell)) < 0) in_water += people;
        if (site.to_obstacle(cell_centre(population, cell)) < 0) in_obstacles += people;
    }
    for (const auto& [covered, where, option] : {std::tuple(in_water, "the water", "--water-values"),
                                                 std::tuple(in_obstacles, "obstacles", "--obstacle-values")}) {
        if (!(covered > all / 2)) continue;
        note(
            fmt::format("{:.0f}% of the people are under {}, and get no streets; a mask is white where it applies, "
                        "unless {} names its values",
                        100 * covered / all, where, option));
    }
}

}  // namespace citygen
