// What the goals of the several kinds of road share.
#pragma once

#include "growth/quarter.hpp"
#include "support/range.hpp"

namespace citygen {

// The end of an accepted road, from which its successors are proposed.
struct Tip {
    Tip(const Query& accepted, const Quarter& of)
        : road(accepted.road),
          rule(accepted.rule),
          quarter(of),
          plan(of.plan),
          at(place(road.to)),
          metres(length(road.span())),
          heading(road.span() / metres) {}

    const Road& road;
    const Rule& rule;
    const Quarter& quarter;
    const Plan& plan;
    Vec2 at;
    double metres;
    Vec2 heading;

    // Side 0 is the left, and fills slot 1.
    Vec2 sideways(unsigned side) const { return side == 0 ? left_of(heading) : -left_of(heading); }
    Key key_of(unsigned slot) const { return child_key(~road.key, slot); }
    // The road for a slot, along a vector.
    Road propose(unsigned slot, Kind kind, Vec2 span) const {
        return {.before = road.from,
                .from = road.to,
                .to = spot_at(at + span),
                .key = key_of(slot),
                .start = road.end,
                .kind = kind,
                .is_branch = slot > 0,
                .sure_room = road.sure_room};
    }
};

inline constexpr double straight_step = 84;  // metres at the most

// The step that covers `metres` evenly, in as few as are no longer than `longest`.
inline double even_step(double metres, double longest) { return metres / (floor_to_int(metres / longest) + 1); }

// `wanted`, or as near to it as a turn of about `most` radians from `heading` comes.
inline Vec2 turned_at_most(Vec2 heading, Vec2 wanted, double most) {
    const double sine = cross(heading, wanted);
    return std::abs(sine) <= most && dot(heading, wanted) > 0 ? wanted : nudged(heading, sine > 0 ? most : -most);
}

// Whether the road that led to the tip was following the shore.
bool is_on_shore(const Tip& tip);

// The heading that keeps a road at a steady distance from the shore that it follows.
Vec2 along_shore(const Ground& ground, Vec2 at, Vec2 heading, double step);

// Each class starts when the one above has had time to finish, and the rules after the example.
// This is the delay for a branch of `kind` from the tip, until its turn.
int delay_until_turn(const Tip& tip, Kind kind);

}  // namespace citygen
