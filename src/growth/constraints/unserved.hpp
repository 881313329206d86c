// Streets consume population: each metre of road serves some people, and streets start only where some are left.
#pragma once

#include <optional>

#include "growth/constraints/course.hpp"
#include "plan/demand.hpp"

namespace citygen {

class Unserved {
public:
    Unserved(const Demand& demand, const Config::Streets& streets);

    // Whether there are people enough for a road, and on what terms. A street is asked at each junction, and a lane
    // where it starts. Main roads are for the whole city, and need none.
    std::optional<Joining> permit(const Road& road, const Course& course, bool at_junction) const;
    // For a road of `metres` whose middle is at `p`.
    void serve(Vec2 p, double metres) { metres_.add(metres_.locate(p), static_cast<float>(-metres)); }

    void prefetch_at(Vec2 p) const { metres_.prefetch_at(p); }

private:
    // From 1 where there is no road yet, down through 0 where all are served.
    double share_left(Vec2 p) const {
        const Field::Place place = metres_.locate(p);
        return metres_.value(place) / (wanted_.value(place) + 1);
    }

    Field wanted_;  // What `metres_` was at the start.
    Field metres_;  // The people still unserved in each cell, as the road that would serve them.
};

}  // namespace citygen
