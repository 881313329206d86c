// A stroke is a line that the eye follows through junctions. An example's show how its main roads were laid out.
#pragma once

#include "example/line_work.hpp"
#include "example/manner.hpp"

namespace citygen {

using Stroke = std::vector<std::uint32_t>;  // Arms, end to end.

// Each link is in one.
std::vector<Stroke> strokes_of(const LineWork& work, const Arms& arms);

// Where a file marks few main roads or none, the longest strokes are taken for them.
void supply_main_roads(LineWork& work, const std::vector<Stroke>& strokes);

// It sets `winding` and `is_gridded`.
Manner manner_of_main_roads(const LineWork& work, const std::vector<Stroke>& strokes);

}  // namespace citygen
