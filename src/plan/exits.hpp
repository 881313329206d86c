#pragma once

#include "plan/brief.hpp"
#include "plan/links.hpp"

namespace citygen {

// Highways leave the map where the land goes on. These are links to the best-peopled places on its edge that no
// highway reaches yet, each from a town or from the nearest highway.
std::vector<Link> find_exits(const std::vector<Vec2>& towns, const Network& guides, const Brief& brief,
                             const CostMap& map);

}  // namespace citygen
