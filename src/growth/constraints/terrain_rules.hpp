// The local constraints of the land: water, obstacles, no data and slope.
#pragma once

#include <optional>

#include "growth/constraints/course.hpp"
#include "plan/ground.hpp"

namespace citygen {

// With this many metres of room round its start, no road needs to look for the shore.
inline constexpr double ample_room = 140;

// Notes the land at the course's start, which the other rules need. False high on a bank, or deep in a cutting.
bool start_on_land(Course& course, const Ground& ground);

// Shortens the course to the shore, or else turns it to where it has room and can keep its grade. False if neither
// works.
bool fit_to_land(Course& course, const Ground& ground, const Road& road);

// For a course that may not turn: whether the ground along it is gentle enough for a road.
bool is_gentle(const Course& course, const Ground& ground, Key key);

// The height at which a road from the course's start would reach `to`; none if that is too far from the ground.
std::optional<float> height_at_end(const Course& course, const Ground& ground, Vec2 to);

// Whether a road may run from the course's start to a point of the network whose height is `z`.
bool may_reach(const Course& course, const Ground& ground, Vec2 to, float z);

}  // namespace citygen
