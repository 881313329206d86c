#pragma once

#include <optional>

#include "growth/road.hpp"
#include "network/survey.hpp"

namespace citygen {

// A proposed road while the local constraints adjust it.
struct Course {
    End start;
    Vec2 from;
    float z;       // At `from`.
    Vec2 heading;  // A unit vector.
    double length;
    double max_grade;
    Met met = Met::nothing;
    // What the land has shown, kept so that it is asked once.
    double ground_z = 0;         // At `from`.
    double sure_room = 0;        // As in Ground, round `from`.
    std::optional<float> end_z;  // At `to()`, if the land is known to allow this very course.

    std::optional<Survey::Hit> hit;  // The first road ahead, on the course or its extension.

    Vec2 to() const { return from + heading * length; }
};

}  // namespace citygen
