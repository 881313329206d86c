#include "io/warp.hpp"

#include <array>
#include <utility>

namespace citygen {
namespace {

constexpr int extra_nodes = 3;  // Along a side, beyond one for each cell: a cubic needs four.

// Lagrange's weights for nodes at -1, 0, 1 and 2.
std::array<double, 4> cubic_weights(double t) {
    const double inner = t * (t - 1) * (1.0 / 6), outer = (t + 1) * (t - 2) * 0.5;
    return {inner * (2 - t), outer * (t - 1), -outer * t, inner * (t + 1)};
}

}  // namespace

Warp::Warp(PointMove exact, const Box& domain, double spacing, double tolerance)
    : exact_(std::move(exact)),
      origin_(domain.low),
      spacing_(spacing),
      columns_(static_cast<int>(domain.size().x / spacing) + 1),
      rows_(static_cast<int>(domain.size().y / spacing) + 1) {
    const auto exact_lattice = [&](int columns, int rows, Vec2 first) {
        std::vector<Vec2> points;
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                points.push_back(origin_ + Vec2{first.x + column, first.y + row} * spacing);
            }
        }
        exact_(points);
        return points;
    };
    constexpr Vec2 middle{0.5, 0.5};
    nodes_ = exact_lattice(columns_ + extra_nodes, rows_ + extra_nodes, {-1, -1});
    const std::vector<Vec2> truth = exact_lattice(columns_, rows_, middle);
    for (int cell = 0; cell < columns_ * rows_; ++cell) {
        smooth_.push_back(distance(interpolated(cell % columns_, cell / columns_, middle), truth[cell]) <= tolerance);
    }
}

Vec2 Warp::interpolated(int column, int row, Vec2 within) const {
    const auto across = cubic_weights(within.x), up = cubic_weights(within.y);
    Vec2 sum;
    for (int i = 0; i < 4; ++i) {
        const Vec2* node = &nodes_[static_cast<std::size_t>(row + i) * (columns_ + extra_nodes) + column];
        sum += (node[0] * across[0] + node[1] * across[1] + node[2] * across[2] + node[3] * across[3]) * up[i];
    }
    return sum;
}

bool Warp::is_smooth_at(Vec2 point) const {
    const Vec2 q = (point - origin_) / spacing_;
    return q.x >= 0 && q.x < columns_ && q.y >= 0 && q.y < rows_ &&
           smooth_[static_cast<std::size_t>(q.y) * columns_ + static_cast<std::size_t>(q.x)];
}

Vec2 Warp::operator()(Vec2 point) const {
    if (is_smooth_at(point)) {
        const Vec2 q = (point - origin_) / spacing_;
        const int column = static_cast<int>(q.x), row = static_cast<int>(q.y);
        return interpolated(column, row, {q.x - column, q.y - row});
    }
    const std::scoped_lock lock(exact_in_use_);
    exact_(std::span(&point, 1));
    return point;
}

void Warp::along_row(Vec2 start, double step, std::span<Vec2> row) const {
    constexpr double longest_stride = 16;  // steps
    const auto stride = static_cast<std::size_t>(std::clamp(spacing_ / step, 1.0, longest_stride));
    const auto point = [&](std::size_t index) { return Vec2{start.x + step * index, start.y}; };
    row[0] = (*this)(start);
    for (std::size_t first = 0; first + 1 < row.size(); first += stride) {
        const std::size_t last = std::min(first + stride, row.size() - 1);
        row[last] = (*this)(point(last));
        const bool smooth = is_smooth_at(point(first)) && is_smooth_at(point(last));
        const Vec2 advance = (row[last] - row[first]) / static_cast<double>(last - first);
        for (std::size_t i = first + 1; i < last; ++i) row[i] = smooth ? row[i - 1] + advance : (*this)(point(i));
    }
}

}  // namespace citygen
