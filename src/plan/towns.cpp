#include "plan/towns.hpp"

#include "geometry/filters.hpp"

namespace citygen {

std::vector<Vec2> find_separate_towns(const Brief& brief) {
    constexpr double smoothing = 1200;  // metres: a town's centre lies between its densest part and its middle
    constexpr float weight = 0.72F;     // Over a half, since the smoothing flattens a small town.
    constexpr double widest_town = 4;   // times the highways' spacing, from its centre
    constexpr double stride = 110;      // metres
    const double spacing = brief.config.highways.spacing;
    Grid density = blurred(brief.demand.region, smoothing);
    for (std::size_t i = 0; i < density.values.size(); ++i)
        density.values[i] = (density.values[i] + brief.demand.region.values[i]) * weight;
    std::vector<Vec2> towns;
    for (const Vec2 centre : find_towns(brief.ground, density, spacing, brief.key)) {
        const auto holds_it = [&](Vec2 town) {
            if (squared_length(town - centre) > square(widest_town * spacing)) return false;
            // Beside a far larger town it is a village, which a few more people cannot make the end of a highway.
            constexpr double dwarfed = 0.22;
            if (sample(density, centre) < dwarfed * sample(density, town)) return true;
            const double steps = std::ceil(distance(town, centre) / stride);
            for (int step = 0; step < steps; ++step) {
                if (sample(density, mix(centre, town, step / steps)) < town_density) return false;
            }
            return brief.ground.is_clear(town, centre);
        };
        if (std::ranges::none_of(towns, holds_it)) towns.push_back(centre);
    }
    return towns;
}

}  // namespace citygen
