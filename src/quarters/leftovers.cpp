#include "quarters/leftovers.hpp"

namespace citygen {

std::optional<Tract> leftover_of(const Tract& tract, const Plan& plan, const Network& city) {
    constexpr double crowded = 3000;  // people per km²
    constexpr double served = 100;    // metres from a road
    constexpr std::size_t least_cells = 5;
    const Vec2 corner = plan.ground.site.bounds.low;
    std::vector<Territory::Cell> unserved;
    for (const Territory::Cell cell : tract.cells) {
        const Vec2 p = Territory::centre_of(cell, corner);
        if (sample(plan.demand.built, p) < crowded || plan.ground.street_room(p) < 0) continue;
        bool has_road = false;
        city.index().for_each_in(Box{p, p}.grown(served), [&](EdgeId) { has_road = true; });
        if (!has_road) unserved.push_back(cell);
    }
    if (unserved.size() < least_cells) return std::nullopt;

    const Territory gaps(corner, unserved);
    Tract leftover = tract;
    std::erase_if(leftover.cells, [&](Territory::Cell cell) { return !gaps.sees(Territory::centre_of(cell, corner)); });
    return leftover;
}

}  // namespace citygen
