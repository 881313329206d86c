#pragma once

#include <algorithm>

#include "citygen/city.hpp"
#include "citygen/config.hpp"

namespace citygen {

// The settings that every class of road has.
struct ClassSettings {
    double max_grade, width;
    int lanes;
};

// The finish may give a road a lower class, so none is steeper than the classes below it may be.
inline ClassSettings settings_for(RoadClass road_class, const Config& config) {
    ClassSettings settings{config.streets.max_grade, config.streets.width, config.streets.lanes};
    const auto raise_to = [&](const auto& group) {
        settings = {std::min(settings.max_grade, group.max_grade), group.width, group.lanes};
    };
    if (road_class != RoadClass::street) raise_to(config.arterials);
    if (road_class == RoadClass::highway) raise_to(config.highways);
    return settings;
}

}  // namespace citygen
