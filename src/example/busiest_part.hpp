// An example is a town. Of a region or a country, one town's worth is used.
#pragma once

#include <optional>

#include "citygen/maps.hpp"

namespace citygen {

inline constexpr double example_part_side = 16'000;  // metres

// If the roads are too many or too far apart, keeps only those of the square with the most, and gives its centre.
std::optional<Vec2> keep_busiest_part(std::vector<ExistingRoad>& roads);

}  // namespace citygen
