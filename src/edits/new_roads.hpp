// Roads that an edit builds along a line: one that was drawn, or a link to what would be cut off.
#pragma once

#include <functional>

#include "citygen/config.hpp"
#include "edits/road_map.hpp"
#include "site/site.hpp"

namespace citygen::editing {

// The properties that each road would have as one of `Maps::existing`, less its name. They must lie on the site.
std::vector<Street> streets_like(std::vector<ExistingRoad> roads, const Site& site, const Config& config);

// Clears the roads that are in its way. Throws Error if one of those is a motorway, a bridge or a tunnel.
void build_drawn_road(RoadMap& map, const ExistingRoad& road, std::uint32_t name, const Site& site,
                      const Config& config);

// The same for a street that nobody drew, which later edits may regrow. Gives its length.
double build_street(RoadMap& map, const std::vector<Vec2>& plan, double max_grade, const Site& site,
                    const Config& config);

struct LinkSearch {
    std::vector<Vec2> starts;
    double longest = 0;                       // metres
    std::function<bool(WayId)> is_goal;       // Where it may end.
    std::function<bool(Vec2, Vec2)> may_run;  // It may be empty.
};

// Builds the shortest straight street that is sound and clears nothing. Gives its length, or 0 if there is none.
double build_link(RoadMap& map, const LinkSearch& search, const Site& site, const Config& config);

}  // namespace citygen::editing
