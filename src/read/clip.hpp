// Sutherland and Hodgman's clipping of an outline to a box.
#pragma once

#include "geometry/vec.hpp"

namespace citygen {

// Writes the part of `ring` whose coordinate `axis` is at least `limit` if `side` is 1, or at most if it is -1.
inline void clip_side(const Ring& ring, double Vec2::*axis, double side, double limit, Ring& kept) {
    kept.clear();
    if (ring.empty()) return;
    Vec2 before = ring.back();
    for (const Vec2 point : ring) {
        const double from = (before.*axis - limit) * side, to = (point.*axis - limit) * side;
        if ((from < 0) != (to < 0)) kept.push_back(mix(before, point, from / (from - to)));
        if (to >= 0) kept.push_back(point);
        before = point;
    }
}

// Clips in place. `scratch` saves the caller an allocation.
inline void clip_between(Ring& ring, double Vec2::*axis, double low, double high, Ring& scratch) {
    clip_side(ring, axis, 1, low, scratch);
    clip_side(scratch, axis, -1, high, ring);
}

// An outline that leaves the box twice stays in one piece, joined by lines along the box's edge.
inline Ring clipped(Ring ring, const Box& box) {
    Ring scratch;
    clip_between(ring, &Vec2::x, box.low.x, box.high.x, scratch);
    clip_between(ring, &Vec2::y, box.low.y, box.high.y, scratch);
    return ring;
}

}  // namespace citygen
