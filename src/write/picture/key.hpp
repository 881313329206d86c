#pragma once

#include <cairo.h>

#include "write/picture/sheet.hpp"

namespace citygen::picture {

// Draws a strip in the bottom left corner: the scale bar and, if there is room, the kinds of road on the sheet.
void draw_key(cairo_t* cairo, const Sheet& sheet);

}  // namespace citygen::picture
