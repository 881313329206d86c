#include "blocks/lands.hpp"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "blocks/gathered.hpp"
#include "blocks/geos.hpp"
#include "blocks/kerbs.hpp"
#include "blocks/mending.hpp"
#include "geometry/outlines.hpp"
#include "geometry/ring.hpp"
#include "site/land_history.hpp"
#include "site/site.hpp"

namespace citygen::cadastre {
namespace {

constexpr double max_enclosed_area = 380'000;  // m²
constexpr double probe_depth = 0.25;           // metres
constexpr double park_border = 1;              // Metres on each side of a drawn park's outline that are in no block.
// A road that cuts a long edge moves it by a hair from end to end, so the frame's edges are short.
constexpr double frame_step = 60;  // metres

// The parks of edits, with their outlines moved out by some metres.
std::vector<Polygon> drawn_parks(const Site& site, double metres) {
    if (!site.history) return {};
    std::vector<geos::Shape> parks;
    for (const Polygon& park : site.history->parks) {
        // One that was drawn by hand may cross itself.
        const geos::Shape valid = geos::own(GEOSMakeValid_r(geos::context(), geos::polygon(park).get()));
        for (const Polygon& part : geos::polygons_of(valid)) parks.push_back(geos::polygon(part));
    }
    return geos::polygons_of(geos::mitred_buffer(geos::union_of(std::move(parks)), metres));
}

std::vector<Polygon> cells_between(std::vector<Ring> rings) {
    std::vector<geos::Shape> lines;
    for (Ring& ring : rings) {
        ring.push_back(ring.front());
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
        if (ring.size() > 1) lines.push_back(geos::line(ring));
    }
    const geos::Shape noded = geos::union_of(std::move(lines));
    const GEOSGeometry* input = noded.get();
    return geos::polygons_of(geos::own(GEOSPolygonize_r(geos::context(), &input, 1)));
}

// No line runs through a cell, so one point tells what all of it is. This one is just inside its longest edge that has
// room for it. Short edges may be round corners, which are only near the true ones.
std::optional<Vec2> probe_of(const Polygon& cell) {
    std::vector<std::pair<double, Vec2>> probes;
    for_each_edge(cell.outer, [&](Vec2 a, Vec2 b) {
        probes.emplace_back(-squared_length(b - a), mix(a, b, 0.5) + left_of(unit(b - a)) * probe_depth);
    });
    std::ranges::stable_sort(probes, {}, [](const auto& probe) { return probe.first; });
    for (const auto& [order, probe] : probes) {
        if (contains(cell, probe)) return probe;
    }
    return std::nullopt;
}

// Water or obstacles, with a margin.
class Barred {
public:
    Barred(const Grid& distances, double margin, const Box& bounds)
        : distances_(distances), margin_(margin), rings_(outlines_below(distances, margin, bounds)), index_(boxes()) {}

    const std::vector<Ring>& rings() const { return rings_; }

    // The rings are only near the true outline, so close to it they must answer themselves.
    bool covers(Vec2 p) const {
        if (rings_.empty()) return false;
        if (const double room = sample(distances_, p) - margin_; std::abs(room) > 2 * distances_.cell) return room < 0;
        const auto is_round_it = [&](std::uint32_t id) { return contains(rings_[id], p); };
        return std::ranges::count_if(index_.overlapping({p, p}), is_round_it) % 2 == 1;
    }

private:
    std::vector<Box> boxes() const {
        std::vector<Box> found;
        found.reserve(rings_.size());
        for (const Ring& ring : rings_) found.push_back(bounds_of(ring));
        return found;
    }

    const Grid& distances_;
    double margin_;
    std::vector<Ring> rings_;
    BoxIndex index_;
};

bool any_contains(const std::vector<Polygon>& polygons, Vec2 p) {
    return std::ranges::any_of(polygons, [&](const Polygon& polygon) { return contains(polygon, p); });
}

}  // namespace

std::vector<Land> lands_of(const Roadside& roads, const Site& site) {
    const double margin = roads.usual_setback();
    const Box frame = site.bounds.grown(-margin), inside_frame = frame.grown(-min_clearance);
    const std::vector<Polygon> parks = drawn_parks(site, -park_border), with_borders = drawn_parks(site, park_border);
    const Barred water(site.shore, margin, site.bounds), obstacles(site.obstacles, margin, site.bounds);

    std::vector<Ring> rings = kerb_rings(roads);
    rings.push_back(subdivided(corners_of(frame), frame_step));
    for (const Barred* barred : {&water, &obstacles}) std::ranges::copy(barred->rings(), std::back_inserter(rings));
    for (const auto* polygons : {&parks, &with_borders}) {
        for (const Polygon& park : *polygons) {
            rings.push_back(park.outer);
            rings.insert(rings.end(), park.holes.begin(), park.holes.end());
        }
    }

    return gathered(cells_between(std::move(rings)), [&](const Polygon& cell) {
        std::vector<Land> lands;
        const std::optional<Vec2> inside = area(cell) < min_block_area ? std::nullopt : probe_of(cell);
        if (!inside) return lands;
        const Vec2 probe = *inside;
        if (!frame.contains(probe) || roads.covers(probe) || water.covers(probe) || obstacles.covers(probe))
            return lands;
        const bool is_park = any_contains(parks, probe);
        if (!is_park && any_contains(with_borders, probe)) return lands;
        const bool is_open = area(cell) > max_enclosed_area ||
                             !std::ranges::all_of(cell.outer, [&](Vec2 p) { return inside_frame.contains(p); });
        for (Polygon& shape : mended(cell)) lands.push_back({std::move(shape), is_park, is_open});
        return lands;
    });
}

}  // namespace citygen::cadastre
