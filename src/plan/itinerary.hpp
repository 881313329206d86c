// The guides as trees of legs, which the pure global goals can walk.
#pragma once

#include <vector>

#include "network/network.hpp"

namespace citygen {

inline constexpr std::uint32_t no_leg = UINT32_MAX;

struct Waymark {
    Spot at;
    float z;
    std::uint32_t degree;
};

// One edge of the guides, in the direction in which it is built.
struct Leg {
    std::uint32_t from, to;  // Waymarks.
    Traits traits;
    std::array<std::uint32_t, 3> next{no_leg, no_leg, no_leg};  // The straightest comes first.
};

struct Itinerary {
    std::vector<Waymark> waymarks;
    std::vector<Leg> legs;
    std::vector<std::uint32_t> starts;  // The legs that follow no other.
    std::uint32_t steps = 0;            // By this step every leg is built.
};

// Each part of the guides starts from its node nearest to `centre`, and in a large region from several more.
Itinerary make_itinerary(const Network& guides, Vec2 centre);

}  // namespace citygen
