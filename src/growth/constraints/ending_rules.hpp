// The local constraints that choose where a road ends: cut at the first crossing, snapped to a near junction,
// extended to a near road, or free.
#pragma once

#include "growth/constraints/course.hpp"
#include "network/survey.hpp"
#include "plan/ground.hpp"

namespace citygen {

// Has the survey look along the course and its extension, and as far beside it as any rule needs.
void look_along(const Course& course, const Road& road, Survey& survey);

// After `look_along`. Sets the course's `hit`.
void find_hit(Course& course, const Road& road, const Survey& survey);

// After `find_hit`. The end that comes back fits the network and the land.
std::optional<End> choose_end(const Course& course, const Road& road, const Survey& survey, const Network& network,
                              const Ground& ground);

}  // namespace citygen
