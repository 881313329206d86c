// Numbers to a set count of decimals.
#pragma once

#include <cmath>
#include <cstdint>

namespace citygen {

// Both are good to about a centimetre.
inline constexpr int metre_decimals = 2, degree_decimals = 7;

constexpr std::int64_t power_of_ten(int power) { return power == 0 ? 1 : 10 * power_of_ten(power - 1); }

// It may give -0, which adding 0.0 turns into 0.
template <int decimals, class Real>
Real rounded_to(Real value) {
    constexpr auto steps = static_cast<Real>(power_of_ten(decimals));
    return std::round(value * steps) / steps;
}

}  // namespace citygen
