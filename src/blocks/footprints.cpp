#include "blocks/footprints.hpp"

#include "blocks/stitch.hpp"
#include "geometry/ring.hpp"

namespace citygen::cadastre {
namespace {

// From a wall to the lot's edge, so that neither stitching nor rounding puts it outside.
constexpr double party_gap = stitch_reach + min_clearance;

// What to give up, in turn, when a building does not fit: shares of its depth and of its front yard.
struct Compromise {
    double depth, front;
};
constexpr std::array<Compromise, 6> compromises{{{1, 1}, {0.8, 0.5}, {0.9, 2}, {0.9, 3}, {0.8, 4}, {0.6, 0.4}}};

constexpr double worthwhile_gain = 1.3;  // In floor area, for leaving the street's building line.

struct Span {
    double low = -infinity, high = infinity;
};

// The x that the part of an edge between two values of y covers.
std::optional<Span> shadow(Vec2 a, Vec2 b, double near, double far) {
    if (a.y > b.y) std::swap(a, b);
    if (b.y <= near || a.y >= far) return std::nullopt;
    const double from = a.y < near ? mix(a.x, b.x, ramp(near, a.y, b.y)) : a.x;
    const double to = b.y > far ? mix(a.x, b.x, ramp(far, a.y, b.y)) : b.x;
    return Span{std::min(from, to), std::max(from, to)};
}

// The widest span of x in which the band from `near` to `far` is inside the lot.
Span widest_room(const Ring& lot, double near, double far) {
    std::vector<Span> shadows;
    for_each_edge(lot, [&](Vec2 a, Vec2 b) {
        if (const auto span = shadow(a, b, near, far)) shadows.push_back(*span);
    });
    std::ranges::sort(shadows, {}, &Span::low);
    Span widest{0, 0};
    double covered = shadows.empty() ? 0 : shadows.front().high;
    for (const Span& span : shadows) {
        const bool wider = span.low - covered > widest.high - widest.low;
        if (wider && contains(lot, mix(Vec2{covered, near}, Vec2{span.low, far}, 0.5))) widest = {covered, span.low};
        covered = std::max(covered, span.high);
    }
    return widest;
}

// How far `p` is on the left of the line from a to b.
double left_by(Vec2 p, Vec2 a, Vec2 b) { return cross(unit(b - a), p - a); }

// Whether an edge comes within the party gap of a convex ring.
bool touches(const Ring& convex, Vec2 a, Vec2 b) {
    Span inside{0, 1};
    for_each_edge(convex, [&](Vec2 from, Vec2 to) {
        const double at_a = left_by(a, from, to) + party_gap, at_b = left_by(b, from, to) + party_gap;
        if (at_a < 0) inside.low = std::max(inside.low, at_b > at_a ? at_a / (at_a - at_b) : infinity);
        if (at_b < 0 && at_a >= 0) inside.high = std::min(inside.high, at_a / (at_a - at_b));
    });
    return inside.low <= inside.high;
}

// The part of a convex ring that is the party gap or more on the left of a line.
Ring clipped(const Ring& convex, Vec2 a, Vec2 b) {
    Ring kept;
    for_each_edge(convex, [&](Vec2 from, Vec2 to) {
        const double before = left_by(from, a, b) - party_gap, after = left_by(to, a, b) - party_gap;
        if (before > 0) kept.push_back(from);
        if ((before > 0) != (after > 0)) kept.push_back(mix(from, to, before / (before - after)));
    });
    return kept;
}

}  // namespace

Plot seen_from_gate(const SurveyedLot& lot) {
    Plot plot = lot.plot;
    for (Corner& corner : plot) corner.at = turned_back(corner.at - lot.gate.at, lot.gate.forward());
    return plot;
}

Ring placed(Ring shape, const Station& gate) {
    for (Vec2& point : shape) point = gate.at + turned(point, gate.forward());
    return shape;
}

std::optional<Box> free_standing(const Plot& lot, Vec2 size, Yard yard, double min_side, double lean) {
    const Ring outline = ring_of(lot);
    std::optional<Box> best;
    double best_area = 0;
    for (const Compromise& compromise : compromises) {
        const double near = std::max(yard.front * compromise.front, yard.side + party_gap);
        const double far = near + std::max(size.y * compromise.depth, min_side);
        const Span room = widest_room(outline, near - yard.side, far + yard.side);
        const double free_width = room.high - room.low - 2 * yard.side, width = std::min(size.x, free_width);
        if (width < min_side || width * (far - near) < worthwhile_gain * best_area) continue;
        const double left = room.low + yard.side + (free_width - width) * lean;
        best = Box{{left, near}, {left + width, far}};
        best_area = width * (far - near);
    }
    return best;
}

Ring wall_to_wall(const Plot& lot, double depth) {
    const Ring outline = ring_of(lot);
    Box box = bounds_of(outline);
    box.low.y = std::max(box.low.y, 2 * party_gap);  // The lot may reach forward, round the tip of a dead end.
    box.high.y = std::min(box.high.y, depth);
    Ring shape = corners_of(box);
    // Long edges go first, so that a short one in a far nook is out of reach by its turn and cuts nothing.
    for (const std::size_t edge : edges_longest_first(lot)) {
        const Vec2 a = lot[edge].at, b = lot[next(lot, edge)].at;
        if (touches(shape, a, b)) shape = clipped(shape, a, b);
        if (shape.size() < 3) return {};
    }
    drop_flat_points(shape, 2 * min_clearance);
    return contains(outline, shape.front()) && is_sturdy(shape) ? shape : Ring{};
}

}  // namespace citygen::cadastre
