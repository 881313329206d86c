#pragma once

#include "plan/plan.hpp"

namespace citygen {

// How an example lies on a quarter: moved, turned and perhaps mirrored, but never scaled or warped.
struct Fit {
    std::size_t atlas = 0;
    Vec2 on_site, in_example;  // One point, in each.
    Vec2 turn{1, 0};           // From the site to the example, after the mirror.
    double mirror = 1;         // -1 flips north and south.

    Vec2 way_in_example(Vec2 way) const { return turned({way.x, way.y * mirror}, turn); }
    Vec2 to_example(Vec2 p) const { return in_example + way_in_example(p - on_site); }
    Vec2 to_site(Vec2 p) const {
        const Vec2 way = turned_back(p - in_example, turn);
        return on_site + Vec2{way.x, way.y * mirror};
    }
};

// The km of road in a km² that an example should bring to `p`.
inline double wanted_density(const Plan& plan, Vec2 p) {
    const double people = (sample(plan.demand.built, p) + sample(plan.demand.local, p)) / 2;
    // The settings have smaller blocks for a dense example already. A thin one is taken for a suburb, which tells
    // nothing of the road that few people get.
    constexpr double suburb = 1500, core = 12'000;  // people per km²
    constexpr double lost_at_borders = 1.1;
    const double thinning = mix(1, std::min(1.0, plan.manner.road_factor), ramp(people, suburb, core));
    return road_density(people) * road_factor(plan.config.streets) * thinning * lost_at_borders;
}

// Whether an example's streets may stand at `p`. Elsewhere the rules do better, or nothing should grow.
inline bool suits_example(const Plan& plan, Vec2 p) {
    constexpr double steepest = 0.17;
    return plan.demand.is_built(p) && plan.ground.slope(p) < steepest && !plan.patterns.is_painted(p);
}

}  // namespace citygen
