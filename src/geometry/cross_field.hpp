// A cross is four directions at right angles. As a vector it has four times their angle, so that all four are the
// same vector and crosses can be averaged, which plain angles cannot at the wrap-around.
#pragma once

#include "geometry/vec.hpp"

namespace citygen {

inline Vec2 cross_along(Vec2 unit_vector) {
    const Vec2 doubled = turned(unit_vector, unit_vector);
    return turned(doubled, doubled);
}

// The arm of a cross that is nearest to `heading`. A cross of length 0 gives `heading`.
inline Vec2 nearest_arm(Vec2 field, Vec2 heading) {
    const auto half_angle = [](Vec2 vector) {
        const Vec2 halfway = vector + Vec2{length(vector), 0};
        return halfway == Vec2{} && vector.x < 0 ? Vec2{0, 1} : unit(halfway);
    };
    return turned(heading, half_angle(half_angle(turned_back(field, cross_along(heading)))));
}

}  // namespace citygen
