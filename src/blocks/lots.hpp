// Splits a strip into lots, as a surveyor would: take the best street front, draw a back line behind it, cut the row
// square to the street, and go on with what is left. Land that no front reaches is in no lot.
#pragma once

#include "blocks/front.hpp"
#include "blocks/zoning.hpp"

namespace citygen::cadastre {

struct SurveyedLot {
    Plot plot;
    Station gate;  // The middle of its front.
    std::uint32_t street = 0;
    Zone zone;
};

std::vector<SurveyedLot> lots_in(Plot strip, const Roadside& roads, const Zoning& zoning, Key key);

}  // namespace citygen::cadastre
