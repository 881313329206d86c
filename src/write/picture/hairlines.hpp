// Lines under a pixel wide, by the million. Cairo's stroker is many times slower at these.
#pragma once

#include <vector>

#include "geometry/vec.hpp"
#include "write/picture/pixels.hpp"

namespace citygen::picture {

// Adds up the area that lines cover in each pixel.
class Hairlines {
public:
    Hairlines(int width, int height);

    // All in pixels. What falls outside is dropped.
    void add(Vec2 from, Vec2 to, double line_width);

    // The coverage, as opacity.
    Image mask() const;

private:
    int width_, height_;
    std::vector<float> coverage_;
};

}  // namespace citygen::picture
