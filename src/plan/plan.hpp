// All that is decided before growth starts. It does not change after, so the global goals may read it.
#pragma once

#include "plan/demand.hpp"
#include "plan/grain.hpp"
#include "plan/patterns.hpp"
#include "plan/wave.hpp"

namespace citygen {

struct Plan {
    // Work for a thread that the plan leaves idle. It is done once.
    using Meanwhile = std::function<void(const Demand&)>;

    // The site and the settings must outlive the plan. Throws Error if no road can be built.
    Plan(const Site& site, const Config& settings, std::uint64_t seed, const Meanwhile& meanwhile = {});
    Plan(const Plan&) = delete;

    const Config& config;
    const Key key;
    const Ground ground;
    const Demand demand;
    const Patterns patterns;
    const Vec2 centre;  // Of the largest town.
    const Wave wave;
    const Itinerary itinerary;
    const Grain grain;
};

}  // namespace citygen
