// Where a file's own coordinates, or its pixels, lie on the plane.
#pragma once

#include <string>
#include <vector>

#include "io/gdal_crs.hpp"

namespace citygen {

struct Affine {
    Vec2 origin, x_axis{1, 0}, y_axis{0, 1};

    Vec2 operator()(Vec2 p) const { return origin + x_axis * p.x + y_axis * p.y; }
    Vec2 undo(Vec2 p) const {
        const double area = cross(x_axis, y_axis);
        return {cross(p - origin, y_axis) / area, cross(x_axis, p - origin) / area};
    }
};

struct Placement {
    Affine affine;  // Into `crs`, or with no CRS straight onto the plane.
    std::optional<Crs> crs;
    Crs plane;
    double home_x = 0;  // Where x repeats round the Earth, the value nearest to this one is meant.

    void to_plane(std::span<Vec2> points) const;
    void from_plane(std::span<Vec2> points) const;
};

// `value` plus the whole number of periods that brings it nearest to `home`. A period of 0 changes nothing.
double nearest_repeat(double value, double home, double period);

// Points spread evenly over a box, its edges included, row by row.
inline constexpr int samples_across = 33;
std::vector<Vec2> samples_of(const Box& box);

// Leaves out points that are not finite.
Box box_of(std::span<const Vec2> points);
Box intersection(const Box& a, const Box& b);
inline bool has_area(const Box& box) { return box.size().x > 0 && box.size().y > 0; }
inline Box centred_box(Vec2 size) { return {size * -0.5, size * 0.5}; }
// How far a box goes from (0, 0), along each axis.
inline Vec2 reach_of(const Box& box) { return {std::max(-box.low.x, box.high.x), std::max(-box.low.y, box.high.y)}; }

bool could_be_degrees(const Box& box);

// The longitudes and latitudes that a box of a CRS spans. East of 180° they count on.
Box in_degrees(const Box& box, const Crs& crs);

// For messages: in degrees if there is a CRS.
std::string describe(const Box& box, const std::optional<Crs>& crs);

}  // namespace citygen
