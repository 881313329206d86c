#include "read/height_colours.hpp"

namespace citygen {
namespace {

constexpr double byte_values = 256;

bool is_black(Colour colour) { return colour.red + colour.green + colour.blue == 0; }

// Whether a way to decode gives ground that could be on the Earth.
class Trial {
public:
    explicit Trial(float (*decode)(Colour)) : decode_(decode) {}

    void add(Colour colour) {
        const float height = decode_(colour);
        if (!std::isnan(height)) lowest_ = std::min(lowest_, height), highest_ = std::max(highest_, height);
        if (!std::isnan(height - height_before_) && colour.red != red_before_) {
            ++red_steps_;
            rise_at_red_steps_ += std::abs(height - height_before_);
        }
        red_before_ = colour.red;
        height_before_ = height;
    }

    void start_row() { height_before_ = no_data; }

    // Where red changes, green wraps round and makes up for most of it. In a painting it does not.
    bool fits() const {
        constexpr float deepest = -11'500, lowest_land = -500, highest = 9000;  // metres
        constexpr double most_of_a_step = 0.75;
        const double red_step = decode_({2, 0, 0}) - decode_({1, 0, 0});
        return lowest_ > deepest && highest_ > lowest_land && highest_ < highest &&
               rise_at_red_steps_ <= most_of_a_step * red_step * red_steps_;
    }

private:
    float (*decode_)(Colour);
    float lowest_ = std::numeric_limits<float>::infinity(), highest_ = -lowest_;
    float red_before_ = 0, height_before_ = no_data;
    double rise_at_red_steps_ = 0, red_steps_ = 0;
};

}  // namespace

float terrarium_height(Colour colour) {
    constexpr double zero = 32'768;
    return is_black(colour)
               ? no_data
               : static_cast<float>(colour.red * byte_values + colour.green + colour.blue / byte_values - zero);
}

float terrain_rgb_height(Colour colour) {
    constexpr double zero = 100'000, steps_per_metre = 10;
    const double steps = (colour.red * byte_values + colour.green) * byte_values + colour.blue;
    return is_black(colour) ? no_data : static_cast<float>((steps - zero) / steps_per_metre);
}

HeightEncoding detect_encoding(const Raster& raster) {
    constexpr int most_side = 1024;  // pixels of the middle that are looked at
    if (!raster.has_colours || raster.white != byte_values - 1) return HeightEncoding::shades;
    const int columns = std::min(raster.columns, most_side), rows = std::min(raster.rows, most_side);
    // Each colour is read as one number, which a float holds exactly.
    const Reading as_numbers{.colour = [](Colour colour) {
        return static_cast<float>((colour.red * byte_values + colour.green) * byte_values + colour.blue);
    }};
    PixelTally tally;
    const Cells cells = read_cells(raster, {(raster.columns - columns) / 2, (raster.rows - rows) / 2, columns, rows}, 1,
                                   1, as_numbers, tally);
    Trial terrarium(terrarium_height), terrain_rgb(terrain_rgb_height);
    bool is_grey = true;
    for (std::size_t i = 0; i < cells.values.size(); ++i) {
        const unsigned number = std::isnan(cells.values[i]) ? 0 : static_cast<unsigned>(cells.values[i]);
        const auto byte = [&](unsigned place) { return static_cast<float>(number >> (8 * place) & 0xFFU); };
        const Colour colour{byte(2), byte(1), byte(0)};
        constexpr float tint = 16;  // What JPEG or a colour profile may do to a grey.
        is_grey &= std::abs(colour.red - colour.green) < tint && std::abs(colour.red - colour.blue) < tint;
        for (Trial* trial : {&terrarium, &terrain_rgb}) {
            if (i % columns == 0) trial->start_row();
            trial->add(colour);
        }
    }
    if (is_grey) return HeightEncoding::shades;
    return terrarium.fits()     ? HeightEncoding::terrarium
           : terrain_rgb.fits() ? HeightEncoding::terrain_rgb
                                : HeightEncoding::shades;
}

}  // namespace citygen
