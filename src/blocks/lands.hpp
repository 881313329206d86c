// The pieces of dry land that the roads leave.
#pragma once

#include <vector>

#include "blocks/roadside.hpp"

namespace citygen {
struct Site;
}

namespace citygen::cadastre {

struct Land {
    Polygon shape;  // Inside the pavements. It stays valid when its points are rounded.
    bool is_drawn_park = false;
    bool is_open_country = false;  // It lies round the town, or is too large to be a block.
};

// Roads, shores, obstacles and the parks of edits part one from another.
std::vector<Land> lands_of(const Roadside& roads, const Site& site);

}  // namespace citygen::cadastre
