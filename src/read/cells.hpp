// The values of a raster within a window, whatever its type, colours and way of marking no data.
#pragma once

#include <functional>
#include <limits>

#include "read/raster.hpp"

namespace citygen {

inline constexpr float no_data = std::numeric_limits<float>::quiet_NaN();

struct Window {
    int left = 0, top = 0, columns = 0, rows = 0;

    Box box() const { return {{1.0 * left, 1.0 * top}, {1.0 * left + columns, 1.0 * top + rows}}; }
};

// Row by row from the top. Each cell stands for `across` by `down` pixels, or fewer at the window's far edges.
struct Cells {
    Window window;
    int across = 1, down = 1;
    int columns = 0, rows = 0;
    std::vector<float> values;  // NaN is no data.

    float at(int column, int row) const { return values[static_cast<std::size_t>(row) * columns + column]; }
    // From a position in the raster's pixels to one in these cells, and from a cell's corner back.
    Vec2 locate(Vec2 pixel) const { return {(pixel.x - window.left) / across, (pixel.y - window.top) / down}; }
    Vec2 corner(int column, int row) const {
        return {1.0 * window.left + std::min(column * across, window.columns),
                1.0 * window.top + std::min(row * down, window.rows)};
    }
    bool contains(Vec2 place) const { return place.x >= 0 && place.x <= columns && place.y >= 0 && place.y <= rows; }
};

// Each part is from 0 to 255.
struct Colour {
    float red = 0, green = 0, blue = 0;

    static constexpr float full = 255, far_from_grey = 0.15F * full;
    bool is_coloured() const { return std::max(std::abs(green - red), std::abs(blue - red)) > far_from_grey; }
    bool is_white() const { return std::min({red, green, blue}) > full - far_from_grey && !is_coloured(); }
    // From cyan to navy, and the pale water of web maps.
    bool is_blue() const { return blue - red > far_from_grey && green - blue < far_from_grey / 2; }
};

// How a kind of map wants its pixels.
struct Reading {
    bool sum = false;   // Merge pixels by their sum, not their mean.
    bool fade = false;  // Half-transparent paint counts for half.
    // Sees every pixel before it is merged, and may change it.
    std::function<void(std::span<float>)> screen;
    // Gives the value of a pixel in a picture with colours, in place of its brightness.
    std::function<float(Colour)> colour;
};

struct PixelTally {
    std::size_t undeclared = 0;  // Pixels taken as no data, though the file does not say so.
    std::size_t coloured = 0;    // Pixels of a picture that are far from grey.
    std::size_t blue = 0, white = 0;
    std::size_t all = 0;
};

Cells read_cells(const Raster& raster, const Window& window, int across, int down, const Reading& reading,
                 PixelTally& tally);

}  // namespace citygen
