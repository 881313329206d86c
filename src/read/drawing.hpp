// The lines or polygons of a vector file, first in its own coordinates and then on the plane.
#pragma once

#include "read/frame.hpp"

namespace citygen {

enum class Subject : std::uint8_t { roads, water, obstacles };

struct Shapes {
    std::vector<Polygon> polygons;
    std::vector<ExistingRoad> roads;

    bool empty() const { return polygons.empty() && roads.empty(); }
};

// One layer of a file.
struct Drawing {
    Shapes shapes;
    Region region;                  // Its CRS is the one that the file names, if any.
    bool from_site_centre = false;  // It is citygen's own output in local metres.
};

// Given a frame, features that lie far from the site may be left out.
std::vector<Drawing> read_drawings(const Source& source, Subject subject, const Frame* frame, const NoteSink& note);

// What is far from the site is dropped, and polygons are cut off there.
Shapes place_drawings(const std::vector<Drawing>& drawings, const std::string& name, const Frame& frame,
                      const NoteSink& note);

// The site and the land around it, in a CRS. Across 180° it counts on.
Box surroundings_in(const Crs& crs, const Frame& frame);

// Where some drawings lie, if there is no raster to say: the smallest frame around them.
Frame frame_around(std::span<const Drawing> drawings);

}  // namespace citygen
