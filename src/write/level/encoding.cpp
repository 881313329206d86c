#include "write/level/encoding.hpp"

#include "write/picture/image.hpp"

namespace citygen {

std::string png_bytes(const Texture& texture) {
    const Image image{texture.width, texture.height, texture.pixels};
    return encode_png(surface_of(image, CAIRO_FORMAT_RGB24));
}

}  // namespace citygen
