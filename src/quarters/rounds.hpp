// The order in which quarters grow.
#pragma once

#include "quarters/division.hpp"

namespace citygen {

inline constexpr std::uint32_t no_tract = UINT32_MAX;

struct Land {
    Grid shape;                         // With no values.
    std::vector<std::uint32_t> owners;  // The tract of each cell.
    std::vector<Tract> tracts;
};

// Of two neighbours, the one nearer to a guide goes first, then a town's before the wide ones of the country, then one
// that leads, and then the one with the lower key. So the order depends on nothing far away. A tract that no road could
// reach is left out.
std::vector<Round> into_rounds(Land land, const Network& guides);

}  // namespace citygen
