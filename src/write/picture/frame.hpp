// The part of the plane that a picture shows, and its scale.
#pragma once

#include <string>

#include "geometry/vec.hpp"

namespace citygen::picture {

inline constexpr int picture_side = 2000;  // Pixels along the longer side.

struct Frame {
    Box bounds;
    int width = 0, height = 0;  // Pixels.
    double scale = 1;           // Metres to a pixel.

    // From the top left corner.
    Vec2 pixel(Vec2 p) const { return Vec2{p.x - bounds.low.x, bounds.high.y - p.y} / scale; }
};

// A very thin box is widened, to leave room for the scale bar.
Frame frame_around(const Box& box, int longer_side = picture_side);

// The credit for an example is one line in the bottom right corner, under the scale bar. Both are in pixels.
inline constexpr double credit_font_size = 13, credit_margin = 5;

struct ScaleBar {
    double pixels = 0;
    int parts = 1;      // Of equal, round length.
    std::string label;  // Such as "500 m".
};

// The longest bar of 1, 2 or 5 times a power of ten metres that suits the frame.
ScaleBar scale_bar(const Frame& frame);

}  // namespace citygen::picture
