// Where streets are wanted, and how many.
#pragma once

#include <vector>

#include "citygen/config.hpp"
#include "plan/ground.hpp"
#include "support/chance.hpp"

namespace citygen {

// Kilometres of road in a km², for a density of people, as measured in real cities.
double road_density(double people_per_km2);

// How much larger than the settings' size the blocks are, at a density of people.
double block_scale(double people_per_km2);

// Streets grow where `Demand::built` is at least this.
inline constexpr double least_built_density = 650;

// No road grows where `Demand::region` is under this.
inline constexpr double least_peopled_density = 6;

// All densities are people per km².
struct Demand {
    // The site's density, gathered into hamlets where it is thin, and 0 in parks and on ground too steep to build on.
    Field built;
    Field local;   // The mean within a few hundred metres, on a coarse grid.
    Field region;  // The mean within about a kilometre, on the same grid.
    // Where the towns are, on that grid too: no higher than a suburb's density, and blind to specks. So a few more
    // people in one place seldom move a main road.
    Field town;
    std::vector<Vec2> parks;
    double road_metres = 0;  // An estimate for the whole site.

    bool is_built(Vec2 p) const { return sample(built, p) >= least_built_density; }
};

// How much more road than the usual the settings' block size asks for.
double road_factor(const Config::Streets& streets);

// For a grid of people per km².
double estimate_road_metres(const Grid& density, const Config::Streets& streets);

// The same limit as `make_demand` holds, before the work of making a site. Throws Error.
void refuse_oversized_job(const Maps& maps, const Config::Streets& streets);

// Throws Error if the city would pass the limit on streets.
Demand make_demand(const Ground& ground, const Config& config, Key key);

}  // namespace citygen
