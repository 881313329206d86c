#include "read/placement.hpp"

#include <fmt/format.h>

#include "io/degrees.hpp"

namespace citygen {

void Placement::to_plane(std::span<Vec2> points) const {
    for (Vec2& point : points) point = affine(point);
    if (!crs) return;
    crs->to_degrees(points);
    for (Vec2& point : points) point.x = nearest_repeat(point.x, 0, full_turn);
    plane.from_degrees(points);
}

void Placement::from_plane(std::span<Vec2> points) const {
    if (crs) {
        plane.to_degrees(points);
        crs->from_degrees(points);
        for (Vec2& point : points) point.x = nearest_repeat(point.x, home_x, crs->period());
    }
    for (Vec2& point : points) point = affine.undo(point);
}

double nearest_repeat(double value, double home, double period) {
    return period > 0 ? value + period * std::round((home - value) / period) : value;
}

std::vector<Vec2> samples_of(const Box& box) {
    constexpr double steps = samples_across - 1;
    std::vector<Vec2> points;
    for (int row = 0; row < samples_across; ++row) {
        for (int column = 0; column < samples_across; ++column) {
            points.push_back({mix(box.low.x, box.high.x, column / steps), mix(box.low.y, box.high.y, row / steps)});
        }
    }
    return points;
}

Box box_of(std::span<const Vec2> points) {
    Box box;
    for (const Vec2 point : points) {
        if (is_finite(point)) box.include(point);
    }
    return box;
}

Box intersection(const Box& a, const Box& b) {
    return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
            {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

bool could_be_degrees(const Box& box) {
    const Box world = Box{{-full_turn, -pole}, {full_turn, pole}}.grown(world_overhang);
    return world.contains(box.low) && world.contains(box.high);
}

Box in_degrees(const Box& box, const Crs& crs) {
    std::vector<Vec2> points = samples_of(box);
    crs.to_degrees(points);
    const double middle = nearest_repeat(crs.to_degrees(box.centre()).x, 0, full_turn);
    for (Vec2& point : points) point.x = nearest_repeat(point.x, middle, full_turn);
    return box_of(points);
}

std::string describe(const Box& box, const std::optional<Crs>& crs) {
    if (const Box span = crs ? in_degrees(box, *crs) : Box{}; is_finite(span.size())) {
        return fmt::format("longitude {:.4f} to {:.4f} and latitude {:.4f} to {:.4f}", span.low.x, span.high.x,
                           span.low.y, span.high.y);
    }
    return fmt::format("x {:.8g} to {:.8g} and y {:.8g} to {:.8g}", box.low.x, box.high.x, box.low.y, box.high.y);
}

}  // namespace citygen
