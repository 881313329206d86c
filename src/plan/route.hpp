#pragma once

#include <vector>

#include "citygen/city.hpp"
#include "geometry/vec.hpp"

namespace citygen {

struct Waypoint {
    Vec2 at;
    Structure onward = Structure::ground;  // What carries the road from here to the next waypoint.
    bool is_bend = false;                  // It was chosen, and is no accident of the grid that routes are found on.
};

using Route = std::vector<Waypoint>;

inline double length_of(const Route& route) {
    double metres = 0;
    for (std::size_t i = 1; i < route.size(); ++i) metres += distance(route[i - 1].at, route[i].at);
    return metres;
}

// The same road from its other end.
inline Route reversed(const Route& route) {
    Route back;
    for (std::size_t i = route.size(); i-- > 0;) {
        back.push_back({route[i].at, i > 0 ? route[i - 1].onward : Structure::ground, route[i].is_bend});
    }
    return back;
}

}  // namespace citygen
