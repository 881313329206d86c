#include "geometry/ring.hpp"

#include "geometry/segment.hpp"

namespace citygen {

bool is_sturdy(const Ring& ring) {
    const std::size_t count = ring.size();
    if (count < 3 || signed_area(ring) <= 0) return false;
    for (std::size_t edge = 0; edge < count; ++edge) {
        const Vec2 a = ring[edge], b = ring[(edge + 1) % count];
        for (std::size_t step = 2; step < count; ++step) {
            const Vec2 c = ring[(edge + step) % count], d = ring[(edge + step + 1) % count];
            if (squared_distance_to_segment(c, a, b) < square(min_clearance)) return false;
            if (step + 1 < count && crossing(a, b, c, d)) return false;
        }
    }
    return true;
}

std::vector<Vec2> corners_sharper_than(double angle, const Ring& ring) {
    std::vector<Vec2> sharp;
    const double limit = std::tan(angle);
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Vec2 corner = ring[(i + 1) % ring.size()];
        const Vec2 back = ring[i] - corner, on = ring[(i + 2) % ring.size()] - corner;
        if (std::abs(cross(on, back)) < limit * dot(on, back)) sharp.push_back(corner);
    }
    return sharp;
}

std::vector<Vec2> straightened(std::span<const Vec2> line, double tolerance) {
    std::vector<Vec2> kept{line.front()};
    std::size_t last = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const auto is_covered = [&](Vec2 p) {
            return squared_distance_to_segment(p, line[last], line[i + 1]) <= square(tolerance);
        };
        if (i + 1 < line.size() && std::ranges::all_of(line.subspan(last + 1, i - last), is_covered)) continue;
        kept.push_back(line[i]);
        last = i;
    }
    return kept;
}

Ring subdivided(const Ring& ring, double step) {
    Ring points;
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        const int count = floor_to_int(distance(a, b) / step) + 1;
        for (int i = 0; i < count; ++i) points.push_back(mix(a, b, static_cast<double>(i) / count));
    });
    return points;
}

void drop_crowded_points(Ring& ring, double gap) {
    Ring kept;
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        if (distance(a, b) >= gap) kept.push_back(b);
    });
    ring = std::move(kept);
}

void drop_flat_points(Ring& ring, double tolerance) {
    // The first point always stays, so start from one that is surely a corner.
    Ring closed = ring;
    std::ranges::rotate(closed, std::ranges::min_element(closed, {}, [](Vec2 p) { return p.x + p.y / pi; }));
    closed.push_back(closed.front());
    Ring kept = straightened(closed, tolerance);
    kept.pop_back();
    if (kept.size() > 3 && distance(kept.back(), kept.front()) < tolerance) kept.pop_back();
    if (kept.size() >= 3) ring = std::move(kept);
}

}  // namespace citygen
