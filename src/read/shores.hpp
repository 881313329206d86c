// Areas that a file gives only as lines: a coast, a river, or the outline of a lake in pieces.
#pragma once

#include <vector>

#include "geometry/vec.hpp"

namespace citygen {

// Lines that part an area from the land round it. Some may end where the file's data ends.
struct Shore {
    std::vector<std::vector<Vec2>> lines;  // Each is a ring, which repeats its first point, or has two loose ends.
    Box known;                             // Where the file has data.
    std::vector<Vec2> on_land;             // Most of these are outside the area.
};

// Joins lines that share an end, whichever way they run.
std::vector<std::vector<Vec2>> joined_end_to_end(std::vector<std::vector<Vec2>> lines);

// Points just left of the lines, where OpenStreetMap's coastline has its land.
std::vector<Vec2> points_on_left(const std::vector<std::vector<Vec2>>& lines);

// What lies inside an odd number of the rings.
std::vector<Polygon> enclosed_by(const std::vector<std::vector<Vec2>>& rings);

// The area as far as `window` reaches, or nothing if the shore lies outside it. Loose ends carry straight on, out of
// a side of the known box.
std::vector<Polygon> area_within(const Shore& shore, const Box& window);

// Overlapping polygons that cover all within half of `width` from the line.
std::vector<Polygon> widened(const std::vector<Vec2>& line, double width);

}  // namespace citygen
