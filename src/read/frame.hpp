// The site: where it lies and how large it is. One map or option decides that, and the others are fitted to it.
#pragma once

#include "read/raster.hpp"

namespace citygen {

// A box in a CRS, or with none in the metres of a map that has no place on the Earth.
struct Region {
    Box box;
    std::optional<Crs> crs;
};

struct Frame {
    Region region;  // What a picture is stretched over.
    std::optional<Georeference> georeference;
    Crs plane;
    Box site;                    // On the plane, centred on (0, 0).
    bool is_cut = false;         // By --bbox, so that what lies outside is meant to be lost.
    std::optional<Crs> map_crs;  // That of the map that gave the site.

    std::string description() const { return describe(region.box, region.crs); }
};

// With no check of its size.
Frame frame_over(const Region& region);

// `what` names where the site came from.
void check_size(const Frame& frame, std::string_view what);
void check_not_too_large(const Frame& frame, std::string_view what);

// The part of --bbox that a map with a CRS covers, in degrees. Throws Error if there is none.
Box bbox_within(const std::array<double, 4>& sides, const Region& map, std::string_view name);

Frame frame_of_bbox(const std::array<double, 4>& bbox);
Frame frame_of_raster(const Raster& raster, const MapFiles& files, const NoteSink& note);

// Of a raster's pixels.
Placement place_raster(const Raster& raster, const Frame& frame);

// Throws Error, with both extents.
[[noreturn]] void refuse_apart(std::string_view name, const Region& region, const Frame& frame);

}  // namespace citygen
