#pragma once

#include <optional>

#include "quarters/division.hpp"

namespace citygen {

// The rules' streets may die out, or never get into a part of a quarter that only a later neighbour leads to. This is
// the land of a tract that has people and still no road, with a rim to start from. None if there is little of it.
std::optional<Tract> leftover_of(const Tract& tract, const Plan& plan, const Network& city);

}  // namespace citygen
