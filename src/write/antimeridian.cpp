#include "write/antimeridian.hpp"

#include "geometry/ring.hpp"
#include "io/decimals.hpp"
#include "io/degrees.hpp"
#include "io/gdal.hpp"
#include "io/ogr_shapes.hpp"

namespace citygen {
namespace {

constexpr double seam = full_turn / 2;

// Longitudes count on past 180. They are rounded as they will be written, so that no part is too short to show.
Feature unwrapped(const Feature& feature) {
    Feature whole{feature.points, feature.ends, feature.heights};
    for (Vec2& point : whole.points) point.x = rounded_to<degree_decimals>(point.x) + (point.x < 0 ? full_turn : 0);
    return whole;
}

std::vector<Feature> cut_line(const Feature& line) {
    std::vector<Feature> parts(1);
    const auto add = [&](std::size_t from, std::size_t to, double share) {
        const Vec2 point = mix(line.points[from], line.points[to], share);
        parts.back().points.push_back(from == to ? point : Vec2{seam, point.y});
        if (!line.heights.empty()) parts.back().heights.push_back(mix(line.heights[from], line.heights[to], share));
    };
    double side = 0;  // Of the last point that was off the seam.
    for (std::size_t i = 0; i < line.points.size(); ++i) {
        const double x = line.points[i].x;
        if ((x - seam) * side < 0) {
            const double before = line.points[i - 1].x, share = (seam - before) / (x - before);
            if (before != seam) add(i - 1, i, share);
            parts.emplace_back();
            add(i - 1, i, share);
        }
        if (x != seam) side = x - seam;
        add(i, i, 0);
    }
    for (Feature& part : parts) part.ends.assign(1, part.points.size());
    return parts;
}

std::vector<Feature> cut_polygon(const Feature& polygon) {
    const GdalScope quiet;
    const OgrGeometry whole(make_ogr_geometry(polygon, FeatureShape::polygon));
    std::vector<Feature> parts;
    for (const double west : {0.0, seam}) {
        Feature side;
        set_polygon(side, corners_of({{west, -pole}, {west + seam, pole}}));
        const OgrGeometry half(make_ogr_geometry(side, FeatureShape::polygon));
        const OgrGeometry shared(OGR_G_Intersection(whole.get(), half.get()));
        for_each_part(
            shared.get(), [](const std::vector<Vec2>& /*touch*/) {},
            [&](Polygon part) {
                if (signed_area(part.outer) < 0) std::ranges::reverse(part.outer);
                for (Ring& hole : part.holes) {
                    if (signed_area(hole) > 0) std::ranges::reverse(hole);
                }
                set_polygon(parts.emplace_back(), part.outer, part.holes);
            });
    }
    return parts;
}

}  // namespace

bool crosses_180(std::span<const Vec2> points) {
    return std::ranges::adjacent_find(points, [](Vec2 a, Vec2 b) { return std::abs(a.x - b.x) > seam; }) !=
           points.end();
}

std::vector<Feature> cut_at_180(const Feature& feature, FeatureShape shape) {
    if (!crosses_180(feature.points)) return {};
    const Feature whole = unwrapped(feature);
    if (crosses_180(whole.points)) return {};  // It goes round a pole.
    std::vector<Feature> parts = shape == FeatureShape::line ? cut_line(whole) : cut_polygon(whole);
    for (Feature& part : parts) {
        if (bounds_of(part.points).high.x <= seam) continue;
        for (Vec2& point : part.points) point.x -= full_turn;
    }
    return parts;
}

}  // namespace citygen
