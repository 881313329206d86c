// GEOS's C API with ownership. Any thread may call these, but only one at a time may use a given Shape.
// A failure inside GEOS throws Error.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "citygen/geometry.hpp"

struct GEOSContextHandle_HS;
struct GEOSGeom_t;

namespace citygen::geos {

struct Destroy {
    void operator()(GEOSGeom_t* geometry) const;
};
using Shape = std::unique_ptr<GEOSGeom_t, Destroy>;

// For calls that have no wrapper here: this thread's context, and ownership of a result (null throws).
GEOSContextHandle_HS* context();
Shape own(GEOSGeom_t* result);

Shape point(Vec2 p);
Shape line(std::span<const Vec2> points);
Shape polygon(const Ring& outer, std::span<const Ring> holes = {});
inline Shape polygon(const Polygon& shape) { return polygon(shape.outer, shape.holes); }
Shape collection(std::vector<Shape> parts);

// All within `distance` of a shape, with corners rounded in `quarter_steps` pieces to the right angle.
// A negative distance shrinks a polygon.
Shape buffer(const Shape& shape, double distance, int quarter_steps);
// The same with sharp corners, and flat ends to lines.
Shape mitred_buffer(const Shape& shape, double distance);

// With a `grid`, the result's points are multiples of it, and it is valid as such.
Shape difference(const Shape& shape, const Shape& removed, double grid = 0);
Shape intersection(const Shape& a, const Shape& b, double grid = 0);
Shape union_of(std::vector<Shape> parts, double grid = 0);

bool is_valid(const Shape& shape);
double area(const Shape& shape);

// The polygons in any shape, with outer rings anticlockwise and holes clockwise. Each ring starts at its westmost
// point, so that it does not show in what order GEOS was given the lines.
std::vector<Polygon> polygons_of(const Shape& shape);

}  // namespace citygen::geos
