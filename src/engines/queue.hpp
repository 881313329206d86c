#pragma once

#include "engines/work.hpp"
#include "growth/clock.hpp"
#include "growth/growth.hpp"

namespace citygen {

Work grow_by_queue(const Axiom& axiom, Growth& growth, Clock clock = {});

}  // namespace citygen
