#include "io/ogr_shapes.hpp"

#include <algorithm>

namespace citygen {
namespace {

std::vector<Vec2> points_of(OGRGeometryH line) {
    std::vector<Vec2> points(OGR_G_GetPointCount(line));
    if (points.empty()) return points;
    OGR_G_GetPoints(line, &points[0].x, sizeof(Vec2), &points[0].y, sizeof(Vec2), nullptr, 0);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return points;
}

// With no outer ring if that is too short.
Polygon polygon_of(OGRGeometryH geometry) {
    constexpr std::size_t fewest_corners = 3;
    Polygon polygon;
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) {
        Ring ring = points_of(OGR_G_GetGeometryRef(geometry, i));
        if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
        if (ring.size() >= fewest_corners) (i == 0 ? polygon.outer : polygon.holes.emplace_back()) = std::move(ring);
    }
    return polygon;
}

}  // namespace

OGRGeometryH make_ogr_line(OGRwkbGeometryType type, std::span<const Vec2> points, std::span<const double> heights) {
    OGRGeometryH geometry = OGR_G_CreateGeometry(type);
    OGR_G_SetPoints(geometry, static_cast<int>(points.size()), &points[0].x, sizeof(Vec2), &points[0].y, sizeof(Vec2),
                    heights.empty() ? nullptr : heights.data(), sizeof(double));
    return geometry;
}

void for_each_part(OGRGeometryH geometry, const std::function<void(std::vector<Vec2>)>& visit_line,
                   const std::function<void(Polygon)>& visit_polygon) {
    if (!geometry || OGR_G_IsEmpty(geometry)) return;
    const OgrGeometry straight(OGR_G_HasCurveGeometry(geometry, FALSE) ? OGR_G_GetLinearGeometry(geometry, 0, nullptr)
                                                                       : nullptr);
    if (straight) geometry = straight.get();
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (type == wkbPoint || type == wkbLineString) {
        visit_line(points_of(geometry));
    } else if (type == wkbPolygon || type == wkbTriangle) {
        if (Polygon polygon = polygon_of(geometry); !polygon.outer.empty()) visit_polygon(std::move(polygon));
    } else {
        for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i)
            for_each_part(OGR_G_GetGeometryRef(geometry, i), visit_line, visit_polygon);
    }
}

}  // namespace citygen
