#pragma once

#include "plan/brief.hpp"
#include "plan/guides.hpp"

namespace citygen {

// Lays the planned main roads: highways between the towns, avenues through them, arterials to the villages, and
// bridges.
void lay_main_roads(Guides& guides, const Brief& brief);

}  // namespace citygen
