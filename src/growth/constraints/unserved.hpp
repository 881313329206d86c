// Streets consume population: each metre of road serves some people, and streets start only where some are left.
#pragma once

#include <optional>

#include "growth/constraints/course.hpp"
#include "growth/quarter.hpp"

namespace citygen {

class Unserved {
public:
    // The people of one quarter, less those whom the roads round it serve.
    Unserved(const Quarter& quarter, const Network& around);

    // Whether there are people enough for a road of the rules, and on what terms. A street is asked at each junction,
    // and a lane where it starts. Main roads are for the whole city, and need none.
    std::optional<Joining> permit(const Road& road, const Course& course, bool at_junction) const;
    void serve(const Edge& edge, double share = 1);

private:
    // From 1 where there is no road yet, down through 0 where all are served.
    double share_left(Vec2 p) const {
        const Field::Place place = metres_.locate(p);
        return metres_.value(place) / (wanted_.value(place) + 1);
    }
    bool is_covered(Vec2 p) const { return !covered_.empty() && value_at(covered_, p) > 0; }

    const Quarter& quarter_;
    Field wanted_;  // What `metres_` was at the start.
    Field metres_;  // The people still unserved in each cell, as the road that would serve them.
    // 1 near the streets of an example, or of the town that it extends. The rules add none there. It may be empty.
    Grid covered_;
};

}  // namespace citygen
