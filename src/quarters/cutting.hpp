#pragma once

#include "growth/quarter.hpp"
#include "quarters/fit.hpp"

namespace citygen {

// The part of the example that lies on the quarter's good land, clear of the roads in `around`, with a gate wherever
// one of its streets runs out to those.
Piece cut_piece(const Quarter& quarter, const Fit& fit, const Network& around);

}  // namespace citygen
