#pragma once

#include <vector>

#include "citygen/city.hpp"

namespace citygen {

struct Waypoint {
    Vec2 at;
    Structure onward = Structure::ground;  // What carries the road from here to the next waypoint.
};

using Route = std::vector<Waypoint>;

// The same road from its other end.
inline Route reversed(const Route& route) {
    Route back;
    for (std::size_t i = route.size(); i-- > 0;) {
        back.push_back({route[i].at, i > 0 ? route[i - 1].onward : Structure::ground});
    }
    return back;
}

}  // namespace citygen
