#include "growth/goals/proposal.hpp"

namespace citygen {

bool is_on_shore(const Tip& tip) {
    constexpr double near = 28, along_cosine = 0.45;  // metres of room; from the way inland
    const Ground& ground = tip.plan.ground;
    return ground.room(tip.at) < near && std::abs(dot(ground.inland(tip.at), tip.heading)) < along_cosine;
}

Vec2 along_shore(const Ground& ground, Vec2 at, Vec2 heading, double step) {
    constexpr double offset = 10;       // metres inside the room that there is
    constexpr double sharpest = 0.45;   // radians in one step
    constexpr double correction = 0.6;  // The share of its straying that one step makes good.
    const Vec2 ahead = at + heading * (step / 2), inland = ground.inland(ahead);
    const Vec2 along = cross(inland, heading) > 0 ? left_of(inland) : -left_of(inland);
    const double astray = ground.street_room(at + along * step) - offset;
    return turned_at_most(heading, unit(along * step - inland * std::clamp(astray, -step, step) * correction),
                          sharpest);
}

int delay_until_turn(const Tip& tip, Kind kind) {
    constexpr int example_lag = 220, lane_lag = 80, street_lag = 140;  // steps
    const int lag = kind == Kind::street ? street_lag : kind == Kind::lane ? lane_lag : 0;
    const int turn = (tip.quarter.piece.empty() ? 0 : example_lag) + lag;
    // A main road that comes late still gets a head start on its streets.
    return std::max(turn - static_cast<int>(tip.road.step), lag / 2);
}

}  // namespace citygen
