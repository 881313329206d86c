// Images as Cairo's surfaces, and as PNG.
#pragma once

#include <cairo.h>

#include <memory>
#include <string>

#include "write/picture/pixels.hpp"

namespace citygen {

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;
using Context = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;

Surface blank_surface(cairo_format_t format, int width, int height);

Context context_on(const Surface& surface);

// The surface shares the image's pixels, and is only to be read.
Surface surface_of(const Image& image, cairo_format_t format = CAIRO_FORMAT_ARGB32);

// The bytes of a PNG file. Throws Error if the surface is in a failed state.
std::string encode_png(const Surface& surface);

// Adds an iTXt chunk, which holds UTF-8, to the bytes of a PNG file.
void add_png_text(std::string& png, std::string_view keyword, std::string_view text);

// The image as a PNG file in a URL, for a page or an SVG.
std::string data_url(const Image& image);

}  // namespace citygen
