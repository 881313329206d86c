// Quarters and examples for tests.
#pragma once

#include "citygen/maps.hpp"
#include "growth/quarter.hpp"

namespace citygen::test {

// One quarter that holds all the land.
Quarter whole_site(const Plan& plan);

// A square town of blocks `block` metres wide and twice as long, with an arterial every 600 m or so. Each junction
// is moved by up to `disorder` of a block, so that no two parts are alike.
Example drawn_example(Key key = 1, double block = 70, double disorder = 0.1, double side = 4200);

}  // namespace citygen::test
