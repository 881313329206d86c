// Making one line of lines that lie on top of each other. Unlike the joining of existing roads, it may move a road
// by some metres.
#pragma once

#include "example/line_work.hpp"

namespace citygen {

void cut_long_links(LineWork& work);

// Merges nodes that are close, and has each link run through the nodes beside it and the links across it.
void weld(LineWork& work);

}  // namespace citygen
