// From a path over cells to the line of a real road: straights, joined by curves.
#pragma once

#include "plan/ground.hpp"
#include "plan/route.hpp"
#include "support/chance.hpp"

namespace citygen {

// No two waypoints of a shaped route are further apart than this, so streets find a node to start from.
inline constexpr double guide_step = 66;

struct Shape {
    double tolerance;  // Metres by which a straight may leave the path.
    double curve;      // The most metres before a corner at which its curve begins.
    double max_grade;
    double wander;    // How far the middle of a long straight may be moved aside, as a share of its length.
    double straight;  // The usual metres from one bend to the next.
    Key key;
};

// Bridges and tunnels stay where they are. A bridge covers only the stretch that is wet.
Route shaped(const Route& route, const Ground& ground, const Shape& shape);

// Whether a straight road from `from` to `to` has room, and needs no earthworks to speak of.
bool is_easy(Vec2 from, Vec2 to, const Ground& ground, double max_grade);

// Appends the quadratic Bézier curve from the route's last waypoint, in steps of a few degrees.
void append_curve(Route& route, Vec2 control, Vec2 end);

}  // namespace citygen
