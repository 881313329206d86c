// Small steps of drawing with Cairo.
#pragma once

#include <cairo.h>

#include "write/picture/pens.hpp"

namespace citygen::picture {

inline void use_colour(cairo_t* cairo, Colour colour) {
    cairo_set_source_rgba(cairo, colour.red(), colour.green(), colour.blue(), colour.opacity);
}

inline void use_pen(cairo_t* cairo, const Pen& pen, double width) {
    use_colour(cairo, pen.colour);
    cairo_set_line_width(cairo, width);
    cairo_set_line_cap(cairo, pen.round_ends ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
    cairo_set_dash(cairo, &pen.dash, pen.dash > 0 ? 1 : 0, 0);
}

}  // namespace citygen::picture
