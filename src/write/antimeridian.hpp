// RFC 7946 asks that a geometry in degrees be cut at 180°, or it is drawn the long way round the world.
#pragma once

#include "write/features.hpp"

namespace citygen {

// Whether a step between two of some longitudes and latitudes is shorter across 180°.
bool crosses_180(std::span<const Vec2> points);

// The parts of a feature whose points are longitude and latitude, each on one side. They have no values. There are
// none if it need not be cut.
std::vector<Feature> cut_at_180(const Feature& feature, FeatureShape shape);

}  // namespace citygen
