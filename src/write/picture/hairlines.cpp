#include "write/picture/hairlines.hpp"

#include <utility>

namespace citygen::picture {

Hairlines::Hairlines(int width, int height)
    : width_(width), height_(height), coverage_(static_cast<std::size_t>(width) * height) {}

void Hairlines::add(Vec2 from, Vec2 to, double line_width) {
    // A steep line is walked with x and y exchanged.
    const bool steep = std::abs(to.y - from.y) > std::abs(to.x - from.x);
    if (steep) {
        from = {from.y, from.x};
        to = {to.y, to.x};
    }
    if (from.x == to.x) return;
    if (from.x > to.x) std::swap(from, to);
    const int columns = steep ? height_ : width_, rows = steep ? width_ : height_;
    const std::size_t column_stride = steep ? width_ : 1, row_stride = steep ? 1 : width_;

    const double slope = (to.y - from.y) / (to.x - from.x);
    const double half = line_width * std::sqrt(1 + square(slope)) / 2;
    for (int column = std::max(floor_to_int(from.x), 0); column < to.x && column < columns; ++column) {
        const double left = std::max<double>(column, from.x), right = std::min<double>(column + 1, to.x);
        const double middle = from.y + slope * ((left + right) / 2 - from.x);
        const double top = middle - half, bottom = middle + half;
        for (int row = std::max(floor_to_int(top), 0); row < bottom && row < rows; ++row) {
            const double tall = std::min<double>(row + 1, bottom) - std::max<double>(row, top);
            coverage_[column * column_stride + row * row_stride] += static_cast<float>(tall * (right - left));
        }
    }
}

Image Hairlines::mask() const {
    Image image{width_, height_, std::vector<std::uint32_t>(coverage_.size())};
    std::ranges::transform(coverage_, image.pixels.begin(),
                           [](float share) { return static_cast<std::uint32_t>(std::min(share, 1.0F) * 255) << 24; });
    return image;
}

}  // namespace citygen::picture
