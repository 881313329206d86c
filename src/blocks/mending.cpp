#include "blocks/mending.hpp"

#include "blocks/geos.hpp"
#include "geometry/box_index.hpp"
#include "geometry/ring.hpp"
#include "geometry/segment.hpp"

namespace citygen::cadastre {
namespace {

constexpr double least_edge = 0.06, nick_radius = 0.3;  // metres
constexpr int most_mendings = 6;

// The corners that nearly touch an edge which is not theirs, and the places where edges cross.
std::vector<Vec2> frail_places(const Polygon& shape) {
    if (shape.holes.empty() && shape.outer.size() <= most_points_for_all_pairs && is_sturdy(shape.outer)) return {};
    struct Edge {
        Vec2 a, b;
        std::size_t after;
    };
    std::vector<Edge> edges;
    std::vector<Box> boxes;
    const auto add_ring = [&](const Ring& ring) {
        const std::size_t first = edges.size();
        for_each_edge(ring, [&](Vec2 a, Vec2 b) {
            edges.push_back({a, b, first + (edges.size() + 1 - first) % ring.size()});
            boxes.push_back(box_around(a, b).grown(min_clearance));
        });
    };
    add_ring(shape.outer);
    std::ranges::for_each(shape.holes, add_ring);

    std::vector<Vec2> places;
    const BoxIndex index(boxes);
    for (std::size_t id = 0; id < edges.size(); ++id) {
        const auto& [a, b, after] = edges[id];
        for (const std::uint32_t other_id : index.overlapping(boxes[id])) {
            const Edge& other = edges[other_id];
            if (other_id == id || other.after == id) continue;
            if (squared_distance_to_segment(a, other.a, other.b) < square(min_clearance)) {
                places.push_back(a);
            } else if (const auto met = crossing(a, b, other.a, other.b); met && other_id != after) {
                places.push_back(mix(a, b, met->first));
            }
        }
    }
    return places;
}

// A nick may leave a frail place of its own, so each round's are larger.
void mend(const Polygon& shape, int round, std::vector<Polygon>& parts) {
    if (area(shape) < min_block_area || round > most_mendings) return;
    Polygon thinned = shape;
    drop_crowded_points(thinned.outer, least_edge);
    for (Ring& hole : thinned.holes) drop_crowded_points(hole, least_edge);
    std::erase_if(thinned.holes, [](const Ring& hole) { return hole.size() < 3; });
    std::vector<geos::Shape> nicks;
    for (const Vec2 place : frail_places(thinned))
        nicks.push_back(geos::buffer(geos::point(place), nick_radius * round, 1));
    if (nicks.empty()) return parts.push_back(std::move(thinned));
    for (const Polygon& part :
         geos::polygons_of(geos::difference(geos::polygon(shape), geos::union_of(std::move(nicks)))))
        mend(part, round + 1, parts);
}

}  // namespace

bool survives_rounding(const Polygon& shape) { return frail_places(shape).empty(); }

std::vector<Polygon> mended(const Polygon& shape) {
    std::vector<Polygon> parts;
    mend(shape, 1, parts);
    return parts;
}

}  // namespace citygen::cadastre
