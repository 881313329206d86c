// Avenues are the main roads within a town: those that run out from its centre, and those that run across them.
#pragma once

#include <functional>

#include "network/network.hpp"
#include "plan/brief.hpp"

namespace citygen {

// Takes the points at which an avenue bends, and its two ends.
using LayAvenue = std::function<void(const std::vector<Vec2>& bends)>;

// Starts an avenue wherever a town has none that runs its way nearby, and follows it both ways. `lay` adds it to
// `guides`, so that the next one sees it.
void trace_avenues(const Network& guides, const Brief& brief, const std::vector<Vec2>& towns, RoadClass road_class,
                   const LayAvenue& lay);

}  // namespace citygen
