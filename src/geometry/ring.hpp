// Measures of rings and polygons.
#pragma once

#include <span>
#include <utility>

#include "geometry/vec.hpp"

namespace citygen {

// A key to sort points by.
inline std::pair<double, double> west_first(Vec2 p) { return {p.x, p.y}; }

// Calls `visit(a, b)` for each edge.
template <class Visit>
void for_each_edge(const Ring& ring, const Visit& visit) {
    for (std::size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) visit(ring[before], ring[i]);
}

// Positive if the ring runs anticlockwise.
inline double signed_area(const Ring& ring) {
    double twice = 0;
    for_each_edge(ring, [&](Vec2 a, Vec2 b) { twice += cross(a - ring[0], b - ring[0]); });
    return twice / 2;
}

inline double area(const Polygon& polygon) {
    double total = std::abs(signed_area(polygon.outer));
    for (const Ring& hole : polygon.holes) total -= std::abs(signed_area(hole));
    return total;
}

inline Box bounds_of(const Ring& ring) {
    Box box;
    for (const Vec2 point : ring) box.include(point);
    return box;
}

inline Ring corners_of(const Box& box) { return {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}; }

inline bool contains(const Ring& ring, Vec2 p) {
    bool inside = false;
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        if ((a.y > p.y) != (b.y > p.y) && (cross(b - a, p - a) > 0) == (b.y > a.y)) inside = !inside;
    });
    return inside;
}

inline bool contains(const Polygon& polygon, Vec2 p) {
    return contains(polygon.outer, p) &&
           std::ranges::none_of(polygon.holes, [&](const Ring& hole) { return contains(hole, p); });
}

// Files round coordinates to about a centimetre. A polygon stays valid if its parts are this far apart.
inline constexpr double min_clearance = 0.025;
inline constexpr std::size_t most_points_for_all_pairs = 64;

// Whether a ring runs anticlockwise, does not cross itself, and keeps each point `min_clearance` from the other
// edges. It tries all pairs.
bool is_sturdy(const Ring& ring);

// The angle is in radians, and less than a right angle.
std::vector<Vec2> corners_sharper_than(double angle, const Ring& ring);

// The ring with each edge parted evenly into pieces under `step` metres long. It starts at the last point.
Ring subdivided(const Ring& ring, double step);

// Drops each point that is nearer than `gap` to the one before it.
void drop_crowded_points(Ring& ring, double gap);

// Drops points that lie within `tolerance` of the edge that replaces them. At least three stay.
void drop_flat_points(Ring& ring, double tolerance);

// The same for an open line, whose ends stay.
std::vector<Vec2> straightened(std::span<const Vec2> line, double tolerance);

}  // namespace citygen
