#pragma once

#include <vector>

#include "blocks/blocks.hpp"

namespace citygen::cadastre {

struct Ribbon {
    Polygon shape;
    std::vector<std::uint32_t> lots;  // Rising.
};

// The blocks of a land that is not one itself: each is a run of stitched lots that touch.
std::vector<Ribbon> ribbons_of(const std::vector<Lot>& lots);

}  // namespace citygen::cadastre
