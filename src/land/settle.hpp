// People for land that has none.
#pragma once

#include <cstdint>
#include <optional>

#include "citygen/geometry.hpp"

namespace citygen {

// People in each cell, over the extent of `height`: towns, villages and thin countryside, on flat ground and by
// the water. `height` has no NaN. `shore` is metres to the water, negative in it, and may be empty. Without `people`,
// the number follows the area of good land. Throws Error if it is out of range, or if all is water.
Grid settle_people(const Grid& height, const Grid& shore, std::uint64_t seed, std::optional<double> people);

}  // namespace citygen
