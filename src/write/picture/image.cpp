#include "write/picture/image.hpp"

#include <boost/crc.hpp>

#include "citygen/error.hpp"
#include "write/picture/base64.hpp"

namespace citygen {

Surface blank_surface(cairo_format_t format, int width, int height) {
    return {cairo_image_surface_create(format, width, height), cairo_surface_destroy};
}

Context context_on(const Surface& surface) { return {cairo_create(surface.get()), cairo_destroy}; }

Surface surface_of(const Image& image, cairo_format_t format) {
    auto* bytes = reinterpret_cast<unsigned char*>(const_cast<std::uint32_t*>(image.pixels.data()));
    const int stride = image.width * static_cast<int>(sizeof(std::uint32_t));
    return {cairo_image_surface_create_for_data(bytes, format, image.width, image.height, stride),
            cairo_surface_destroy};
}

std::string encode_png(const Surface& surface) {
    const auto append = [](void* target, const unsigned char* bytes, unsigned count) {
        static_cast<std::string*>(target)->append(reinterpret_cast<const char*>(bytes), count);
        return CAIRO_STATUS_SUCCESS;
    };
    std::string png;
    const cairo_status_t status = cairo_surface_write_to_png_stream(surface.get(), append, &png);
    if (status != CAIRO_STATUS_SUCCESS)
        throw Error(std::string("cannot encode a PNG image: ") + cairo_status_to_string(status));
    return png;
}

void add_png_text(std::string& png, std::string_view keyword, std::string_view text) {
    constexpr std::size_t after_header = 33;  // The signature and the IHDR chunk.
    // They end the keyword, say "not compressed" in two bytes, and end an empty language and translation.
    constexpr std::size_t zeros = 5;
    const auto big_endian = [](std::size_t number) {
        std::string bytes;
        for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(number >> shift);
        return bytes;
    };
    const std::string data = std::string(keyword).append(zeros, '\0').append(text), typed = "iTXt" + data;
    boost::crc_32_type crc;
    crc.process_bytes(typed.data(), typed.size());
    png.insert(after_header, big_endian(data.size()) + typed + big_endian(crc.checksum()));
}

std::string data_url(const Image& image) { return "data:image/png;base64," + base64(encode_png(surface_of(image))); }

}  // namespace citygen
