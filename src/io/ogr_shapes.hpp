// GDAL's geometries as our lines and polygons, and back.
#pragma once

#include <ogr_api.h>

#include <functional>
#include <memory>
#include <span>

#include "citygen/geometry.hpp"

namespace citygen {

struct OgrDeleter {
    void operator()(OGRGeometryH geometry) const { OGR_G_DestroyGeometry(geometry); }
};
using OgrGeometry = std::unique_ptr<void, OgrDeleter>;

struct OgrFeatureDeleter {
    void operator()(OGRFeatureH feature) const { OGR_F_Destroy(feature); }
};
using OgrFeature = std::unique_ptr<void, OgrFeatureDeleter>;

// A point, a line or a ring, which the caller owns. `heights` is empty, or has one for each point.
OGRGeometryH make_ogr_line(OGRwkbGeometryType type, std::span<const Vec2> points, std::span<const double> heights = {});

// Takes a geometry apart, in plan and with curves made straight. No point is repeated, and parts with too few are
// passed over. A line of one point is a point. `geometry` may be null.
void for_each_part(OGRGeometryH geometry, const std::function<void(std::vector<Vec2>)>& visit_line,
                   const std::function<void(Polygon)>& visit_polygon);

}  // namespace citygen
