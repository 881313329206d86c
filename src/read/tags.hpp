// What a feature's attributes say, in our own words or in OpenStreetMap's.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "citygen/maps.hpp"

namespace citygen {

// Gives the value of an attribute, or "" if the feature has none.
using Tags = std::function<std::string(const char* key)>;

struct TaggedRoad {
    ExistingRoad road;          // With no line yet.
    std::string unknown_class;  // The word that it gave as its class, if that meant nothing to us.
};

// Nothing for a footpath, a railway, a stream and the like. In a whole OpenStreetMap extract, only what is tagged as a
// road is one.
std::optional<TaggedRoad> road_from(const Tags& tags, bool whole_extract);

// For picking from a whole extract.
bool is_water(const Tags& tags);
bool is_obstacle(const Tags& tags);

}  // namespace citygen
