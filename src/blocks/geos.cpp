#include "blocks/geos.hpp"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <string>

#include "citygen/error.hpp"
#include "geometry/ring.hpp"

namespace citygen::geos {
namespace {

struct Session {
    GEOSContextHandle_t handle = GEOS_init_r();
    std::string last_error;

    Session() {
        const auto keep = [](const char* message, void* text) { *static_cast<std::string*>(text) = message; };
        GEOSContext_setErrorMessageHandler_r(handle, keep, &last_error);
    }
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() { GEOS_finish_r(handle); }
};

Session& session() {
    thread_local Session instance;
    return instance;
}

static_assert(sizeof(Vec2) == 2 * sizeof(double), "points are copied to and from GEOS as pairs of doubles");

GEOSCoordSequence* sequence_of(std::span<const Vec2> points) {
    return GEOSCoordSeq_copyFromBuffer_r(context(), reinterpret_cast<const double*>(points.data()), points.size(), 0,
                                         0);
}

Shape closed(Ring ring) {
    if (!ring.empty()) ring.push_back(ring.front());
    return own(GEOSGeom_createLinearRing_r(context(), sequence_of(ring)));
}

std::vector<GEOSGeometry*> released(std::vector<Shape> shapes) {
    std::vector<GEOSGeometry*> pointers;
    pointers.reserve(shapes.size());
    for (Shape& shape : shapes) pointers.push_back(shape.release());
    return pointers;
}

Ring ring_of(const GEOSGeometry* outline, bool anticlockwise) {
    Ring ring(GEOSGeomGetNumPoints_r(context(), outline));
    GEOSCoordSeq_copyToBuffer_r(context(), GEOSGeom_getCoordSeq_r(context(), outline),
                                reinterpret_cast<double*>(ring.data()), 0, 0);
    ring.pop_back();
    if ((signed_area(ring) > 0) != anticlockwise) std::ranges::reverse(ring);
    std::ranges::rotate(ring, std::ranges::min_element(ring, {}, west_first));
    return ring;
}

void gather_polygons(const GEOSGeometry* geometry, std::vector<Polygon>& polygons) {
    const int type = GEOSGeomTypeId_r(context(), geometry);
    if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
        for (int part = 0; part < GEOSGetNumGeometries_r(context(), geometry); ++part) {
            gather_polygons(GEOSGetGeometryN_r(context(), geometry, part), polygons);
        }
    } else if (type == GEOS_POLYGON && GEOSisEmpty_r(context(), geometry) == 0) {
        Polygon& found = polygons.emplace_back(Polygon{ring_of(GEOSGetExteriorRing_r(context(), geometry), true), {}});
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(context(), geometry); ++hole) {
            found.holes.push_back(ring_of(GEOSGetInteriorRingN_r(context(), geometry, hole), false));
        }
        std::ranges::sort(found.holes, {}, [](const Ring& hole) { return west_first(hole.front()); });
    }
}

}  // namespace

void Destroy::operator()(GEOSGeom_t* geometry) const { GEOSGeom_destroy_r(context(), geometry); }

GEOSContextHandle_HS* context() { return session().handle; }

Shape own(GEOSGeom_t* result) {
    if (result == nullptr) throw Error("a polygon operation failed: " + session().last_error);
    return Shape(result);
}

Shape point(Vec2 p) { return own(GEOSGeom_createPointFromXY_r(context(), p.x, p.y)); }

Shape line(std::span<const Vec2> points) { return own(GEOSGeom_createLineString_r(context(), sequence_of(points))); }

Shape polygon(const Ring& outer, std::span<const Ring> holes) {
    Shape shell = closed(outer);
    std::vector<Shape> inner;
    for (const Ring& hole : holes) inner.push_back(closed(hole));
    return own(GEOSGeom_createPolygon_r(context(), shell.release(), released(std::move(inner)).data(), holes.size()));
}

Shape collection(std::vector<Shape> parts) {
    std::vector<GEOSGeometry*> pointers = released(std::move(parts));
    return own(GEOSGeom_createCollection_r(context(), GEOS_GEOMETRYCOLLECTION, pointers.data(), pointers.size()));
}

Shape buffer(const Shape& shape, double distance, int quarter_steps) {
    return own(GEOSBuffer_r(context(), shape.get(), distance, quarter_steps));
}

Shape mitred_buffer(const Shape& shape, double distance) {
    constexpr double longest_mitre = 1.5;  // Times the distance: enough for a right angle.
    return own(GEOSBufferWithStyle_r(context(), shape.get(), distance, 1, GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE,
                                     longest_mitre));
}

Shape difference(const Shape& shape, const Shape& removed, double grid) {
    return own(grid > 0 ? GEOSDifferencePrec_r(context(), shape.get(), removed.get(), grid)
                        : GEOSDifference_r(context(), shape.get(), removed.get()));
}

Shape intersection(const Shape& a, const Shape& b, double grid) {
    return own(grid > 0 ? GEOSIntersectionPrec_r(context(), a.get(), b.get(), grid)
                        : GEOSIntersection_r(context(), a.get(), b.get()));
}

Shape union_of(std::vector<Shape> parts, double grid) {
    const Shape all = collection(std::move(parts));
    return own(grid > 0 ? GEOSUnaryUnionPrec_r(context(), all.get(), grid) : GEOSUnaryUnion_r(context(), all.get()));
}

bool is_valid(const Shape& shape) { return GEOSisValid_r(context(), shape.get()) == 1; }

double area(const Shape& shape) {
    double result = 0;
    GEOSArea_r(context(), shape.get(), &result);
    return result;
}

std::vector<Polygon> polygons_of(const Shape& shape) {
    std::vector<Polygon> polygons;
    gather_polygons(shape.get(), polygons);
    return polygons;
}

}  // namespace citygen::geos
