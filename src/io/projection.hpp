// From the site's plane to the Earth.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "citygen/georeference.hpp"
#include "geometry/vec.hpp"
#include "io/degrees.hpp"

namespace citygen {

// Moves points of the plane into a CRS, easting or longitude first. Several threads may use one at once.
class Projection {
public:
    // Throws Error if there is no such CRS, or the site cannot be shown in it. Points will lie in or near `bounds`.
    Projection(const Georeference& georeference, int epsg, const Box& bounds);
    ~Projection();

    void apply(std::span<Vec2> points) const;
    bool in_degrees() const;
    // Points along the sides of a box, in the CRS, and once round to the first again.
    Ring outline(const Box& box) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

// The plane itself as a CRS, in WKT.
std::string plane_wkt(const Georeference& georeference);

}  // namespace citygen
