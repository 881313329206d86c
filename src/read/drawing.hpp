// The lines or polygons of a vector file, first in its own coordinates and then on the plane.
#pragma once

#include "read/frame.hpp"
#include "read/shores.hpp"
#include "read/tags.hpp"

namespace citygen {

struct RiverLine {
    std::vector<Vec2> line;
    double width = 0;  // Metres.
};

// On the plane, rivers and shores have become polygons.
struct Shapes {
    std::vector<Polygon> polygons;
    std::vector<ExistingRoad> roads;
    std::vector<RiverLine> rivers;
    std::vector<Shore> shores;

    bool empty() const { return polygons.empty() && roads.empty() && rivers.empty() && shores.empty(); }
};

// All but the holes of polygons.
void for_each_line(const Shapes& shapes, const std::function<void(const std::vector<Vec2>&)>& visit);

// One layer of a file.
struct Drawing {
    Shapes shapes;
    Region region;                  // Its CRS is the one that the file names, if any.
    bool from_site_centre = false;  // It is citygen's own output in local metres.
};

// The coordinate system that a file names for one of its layers, which is an OGRLayerH.
std::optional<Crs> crs_of_layer(void* layer, const Source& source);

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
