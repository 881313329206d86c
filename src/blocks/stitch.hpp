#pragma once

#include <vector>

#include "citygen/geometry.hpp"

namespace citygen::cadastre {

// No outline moves further than this many metres.
inline constexpr double stitch_reach = 0.03;

// Gives each outline a point wherever a neighbour has a corner on it, and merges corners that nearly meet.
// Neighbours then share their edges exactly, and still do after rounding or projection.
void stitch(std::vector<Ring>& outlines);

}  // namespace citygen::cadastre
