#pragma once

#include "support/chance.hpp"

namespace citygen {

// A quantity that varies, from the first value to the second.
struct Range {
    double from, to;
    constexpr double at(double share) const { return from + (to - from) * share; }
};

constexpr double uniform(Key key, std::uint64_t draw, Range range) { return range.at(uniform(key, draw)); }

}  // namespace citygen
