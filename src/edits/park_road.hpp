#pragma once

#include "edits/road_map.hpp"
#include "edits/task.hpp"

namespace citygen::editing {

// Clears a park, and builds a street round it wherever the land would suit an arterial. Gives its length. Throws Error
// if it does not fit among the roads.
double clear_for_park_road(RoadMap& map, const Task& task);

}  // namespace citygen::editing
