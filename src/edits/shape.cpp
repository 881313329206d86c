#include "edits/shape.hpp"

#include "geometry/ring.hpp"
#include "geometry/segment.hpp"
#include "site/land_history.hpp"
#include "site/site.hpp"

namespace citygen::editing {

Shape::Shape(const Polygon& area) : area_(area), box_(bounds_of(area.outer)) {
    const auto add = [&](Vec2 a, Vec2 b) { sides_.emplace_back(a, b); };
    for_each_edge(area.outer, add);
    for (const Ring& hole : area.holes) for_each_edge(hole, add);
}

Shape::Shape(const std::vector<Vec2>& line) : box_(bounds_of(line)) {
    for (std::size_t i = 1; i < line.size(); ++i) sides_.emplace_back(line[i - 1], line[i]);
}

double Shape::distance_to(Vec2 p) const {
    double least = infinity;
    for (const auto& [a, b] : sides_) least = std::min(least, squared_distance_to_segment(p, a, b));
    return box_.contains(p) && contains(area_, p) ? -std::sqrt(least) : std::sqrt(least);
}

bool Shape::is_near(Vec2 a, Vec2 b, double metres) const {
    if (!box_.grown(metres).overlaps(box_around(a, b))) return false;
    return contains(area_, a) || std::ranges::any_of(sides_, [&](const auto& side) {
               return squared_distance_between_segments(a, b, side.first, side.second) <= square(metres);
           });
}

bool Shape::is_near_all(const std::vector<Vec3>& line, double metres) const {
    return std::ranges::all_of(line, [&](Vec3 p) { return is_near(xy(p), xy(p), metres); });
}

std::vector<Shape> parks_of(const Site& site) {
    if (!site.history) return {};
    return {site.history->parks.begin(), site.history->parks.end()};
}

}  // namespace citygen::editing
