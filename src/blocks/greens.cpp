#include "blocks/greens.hpp"

#include "blocks/geos.hpp"
#include "blocks/mending.hpp"
#include "geometry/ring.hpp"

namespace citygen::cadastre {
namespace {

// Metres.
constexpr double park_reach = 190;  // From a park's point to the furthest front that it takes.
constexpr double park_sight = 110;  // A front looks only this far for a road that parts it from the park.
constexpr double enclosed_radius = 320, hedge = 1;
constexpr int circle_steps = 6;

std::vector<Box> boxes_at(const std::vector<Vec2>& points) {
    std::vector<Box> boxes;
    boxes.reserve(points.size());
    for (const Vec2 point : points) boxes.push_back({point, point});
    return boxes;
}

}  // namespace

Greens::Greens(const Roadside& roads) : roads_(roads), index_(boxes_at(roads.city().parks)) {}

std::vector<Vec2> Greens::points_in(const Polygon& land) const {
    std::vector<Vec2> found;
    for (const std::uint32_t id : index_.overlapping(bounds_of(land.outer))) {
        if (contains(land, roads_.city().parks[id])) found.push_back(roads_.city().parks[id]);
    }
    return found;
}

bool Greens::lies_behind(const Station& gate) const {
    return std::ranges::any_of(index_.overlapping(Box{gate.at, gate.at}.grown(park_reach)), [&](std::uint32_t id) {
        const Vec2 way = roads_.city().parks[id] - gate.at;
        return length(way) < park_reach && !roads_.covers(roads_.city().parks[id]) &&
               !roads_.crosses(gate.at, gate.at + unit(way) * std::min(length(way), park_sight));
    });
}

std::vector<Polygon> greens_in(const Land& land, const std::vector<Vec2>& points, const std::vector<Block>& built) {
    if (points.empty()) return {};
    const double radius = land.is_open_country ? park_reach : enclosed_radius;
    std::vector<geos::Shape> discs, taken;
    for (const Vec2 point : points) discs.push_back(geos::buffer(geos::point(point), radius, circle_steps));
    for (const Block& block : built) {
        const Box box = bounds_of(block.shape.outer).grown(radius + hedge);
        if (std::ranges::any_of(points, [&](Vec2 point) { return box.contains(point); }))
            taken.push_back(geos::mitred_buffer(geos::polygon(block.shape), hedge));
    }
    const geos::Shape near = geos::intersection(geos::polygon(land.shape), geos::union_of(std::move(discs)));
    std::vector<Polygon> greens;
    for (const Polygon& part : geos::polygons_of(geos::difference(near, geos::union_of(std::move(taken))))) {
        if (std::ranges::any_of(points, [&](Vec2 point) { return contains(part, point); }))
            std::ranges::move(mended(part), std::back_inserter(greens));
    }
    return greens;
}

}  // namespace citygen::cadastre
