#include "write/picture/frame.hpp"

#include <fmt/core.h>

namespace citygen::picture {
namespace {

constexpr double least_aspect = 0.15;      // the shorter side, as a share of the longer
constexpr double longest_bar = 320;        // pixels
constexpr double longest_bar_share = 0.4;  // of the frame's width

}  // namespace

Frame frame_around(const Box& box, int longer_side) {
    const double scale = std::max(box.size().x, box.size().y) / longer_side;
    const auto pixels = [&](double metres) { return std::round(std::max(metres / scale, least_aspect * longer_side)); };
    const Vec2 size{pixels(box.size().x), pixels(box.size().y)};
    const Vec2 half = size * (scale / 2);
    return {{box.centre() - half, box.centre() + half}, static_cast<int>(size.x), static_cast<int>(size.y), scale};
}

ScaleBar scale_bar(const Frame& frame) {
    const double longest = std::min(longest_bar, longest_bar_share * frame.width) * frame.scale;
    const double power = std::pow(10, std::floor(std::log10(longest)));
    const int digit = longest >= 5 * power ? 5 : longest >= 2 * power ? 2 : 1;
    const double metres = digit * power;
    return {metres / frame.scale, digit == 2 ? 4 : 5,
            metres < 1000 ? fmt::format("{:g} m", metres) : fmt::format("{:g} km", metres / 1000)};
}

}  // namespace citygen::picture
