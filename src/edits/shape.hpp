#pragma once

#include "citygen/edit.hpp"
#include "geometry/vec.hpp"

namespace citygen {
struct Site;
}

namespace citygen::editing {

// An edit builds and takes away roads within about this distance. The lots beside them need the rest of the 300 m.
inline constexpr double reach = 160;  // metres

// The line or the area of an edit.
class Shape {
public:
    explicit Shape(const Polygon& area);
    explicit Shape(const std::vector<Vec2>& line);
    static Shape of(const Edit& edit) { return edit.line.empty() ? Shape(edit.area) : Shape(edit.line); }

    const Box& box() const { return box_; }
    // Metres to it, negative inside an area.
    double distance_to(Vec2 p) const;
    // Whether some point of the segment is within so many metres.
    bool is_near(Vec2 a, Vec2 b, double metres) const;
    // Whether every point of the line is.
    bool is_near_all(const std::vector<Vec3>& line, double metres) const;

private:
    Polygon area_;
    std::vector<std::pair<Vec2, Vec2>> sides_;
    Box box_;
};

// The parks that edits have drawn on a site.
std::vector<Shape> parks_of(const Site& site);

}  // namespace citygen::editing
