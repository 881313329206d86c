#pragma once

#include "plan/guides.hpp"

namespace citygen {

// Adds the site's existing roads to the guides, joined and with a height profile held to `max_grade`.
void lay_existing(Guides& guides, const Site& site, double max_grade);

}  // namespace citygen
