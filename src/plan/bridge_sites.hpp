// Choosing, before any road is routed, the few places where the water may be crossed.
#pragma once

#include "plan/cost_map.hpp"

namespace citygen {

// Narrow places, square to both banks and spaced apart. The map's landmasses must be labelled.
std::vector<BridgeSite> find_bridge_sites(const Ground& ground, const Demand& demand, const CostMap& map,
                                          const Config::Bridges& settings);

}  // namespace citygen
