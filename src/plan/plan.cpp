#include "plan/plan.hpp"

#include "citygen/error.hpp"
#include "geometry/filters.hpp"
#include "plan/existing.hpp"
#include "plan/main_roads.hpp"

namespace citygen {
namespace {

enum Stream : std::uint8_t { demand_stream, pattern_stream, route_stream };

std::vector<Vec2> find_hubs(const Ground& ground, const Demand& demand, const Config& config, Key key) {
    if (!config.radial.centres.empty()) {
        std::vector<Vec2> hubs = config.radial.centres;
        for (Vec2& hub : hubs) hub += ground.site.bounds.centre();
        return hubs;
    }
    constexpr double hub_spacing = 12'000;  // metres
    constexpr double off_the_map = 0.01;    // The weight of a place where the pattern's map is 0.
    Grid density = demand.region;
    for (const Pattern pattern : {Pattern::radial, Pattern::grid}) {
        const Grid& map = ground.site.pattern_weights[static_cast<std::size_t>(pattern)];
        if (map.empty()) continue;
        fill(density, [&](Vec2 p) { return value_at(density, p) * std::max(off_the_map, sample(map, p)); });
        break;
    }
    // The middle of a town, where its densest quarter may lie at one end.
    constexpr double town_smoothing = 1500;  // metres
    std::vector<Vec2> hubs = find_towns(ground, blurred(std::move(density), town_smoothing), hub_spacing, key);
    if (hubs.empty()) hubs.push_back(ground.site.bounds.centre());
    return hubs;
}

Itinerary plan_roads(const Plan& plan, const Plan::Meanwhile& meanwhile) {
    constexpr double road_per_guide_edge = 80;  // metres of all roads, at the least
    Guides guides(plan.ground, static_cast<std::size_t>(plan.demand.road_metres / road_per_guide_edge));
    lay_existing(guides, plan.ground.site, plan.config.streets.max_grade);
    const auto other_work = [&] {
        if (meanwhile) meanwhile(plan.demand);
    };
    lay_main_roads(guides, plan.ground, plan.demand, plan.patterns, plan.config, child_key(plan.key, route_stream),
                   other_work);
    Itinerary itinerary = make_itinerary(guides.network(), plan.centre);
    if (itinerary.legs.empty()) {
        throw Error("no road can be built: where the people live, all is water, obstacles or too steep");
    }
    return itinerary;
}

}  // namespace

Plan::Plan(const Site& site, const Config& settings, std::uint64_t seed, const Meanwhile& meanwhile)
    : config(settings),
      key(child_key(seed, 0)),
      ground(site),
      demand(make_demand(ground, config, child_key(key, demand_stream))),
      patterns(ground, config, find_hubs(ground, demand, config, key), child_key(key, pattern_stream)),
      centre(patterns.hubs().front()),
      wave(demand, centre),
      itinerary(plan_roads(*this, meanwhile)),
      grain(ground, itinerary) {}

}  // namespace citygen
