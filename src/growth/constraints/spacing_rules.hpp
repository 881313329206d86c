// The local constraints that keep roads apart and make them meet squarely.
#pragma once

#include "growth/constraints/course.hpp"
#include "network/survey.hpp"

namespace citygen {

// About this many metres from a long road, another may still be too near.
inline constexpr double spacing_reach = 700;

// For a highway, arterial or lane. Refuses one that has a parallel road too near, and
// aims it to meet the road ahead squarely, at a junction if one is near. It leaves the survey looking along the
// heading that the course had, further and wider than `look_along` does.
bool aim_long_road(Course& course, Survey& survey, const Network& network, const Road& road);

// For a street after `find_hit`. Refuses one that has a parallel road too near, and bends one that
// would meet a road at a glancing angle.
bool aim_street(Course& course, Survey& survey, Road& road);

}  // namespace citygen
