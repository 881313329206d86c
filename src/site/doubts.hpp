// Notes on maps that can be used, but probably do not mean what they say.
#pragma once

#include "site/site.hpp"

namespace citygen {

// Each needs the site's water and obstacles, and does nothing if its grid is empty.

// Ground below 0 that reaches the edge is a sea bed or a polder, and only the user knows which.
void tell_of_dry_depths(const Grid& height, const Site& site, const NoteSink& note);

// A mask that covers most of the people is likely the wrong way round.
void tell_of_covered_people(const Grid& population, const Site& site, const NoteSink& note);

}  // namespace citygen
