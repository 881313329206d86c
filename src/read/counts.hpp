// People who are counted in polygons or at points, as a census gives them.
#pragma once

#include "read/frame.hpp"
#include "read/table/table.hpp"

namespace citygen {

struct CountedArea {
    std::vector<Polygon> parts;
    double value = 0;
};

// In the file's own coordinates.
struct Counts {
    std::vector<CountedArea> areas;
    std::vector<Sample> points;
    std::optional<Crs> crs;
    bool is_geojson = false;  // Which is in degrees unless it says otherwise.
};

// From a table or a vector file. What is far outside `files.bbox` may be left out.
Counts read_counts(const Source& source, const MapFiles& files, const NoteSink& note);

// Keeps the total. An area's people are spread evenly over it, and a point's over the land that is nearest to it.
Raster raster_of_counts(Counts counts, const std::string& name, const MapFiles& files, const NoteSink& note);

}  // namespace citygen
