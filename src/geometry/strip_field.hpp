// A field for the large maps that every query samples.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "geometry/grid.hpp"
#include "geometry/lattice.hpp"
#include "support/prefetch.hpp"

namespace citygen {

// It is kept in strips from south to north, each one cache line wide. A quarter of town then lies in one page of
// memory, where a grid has a page for each row, and the processor remembers only a few thousand pages.
class StripField {
public:
    StripField() = default;
    // Holds `value(column, row)` in each cell of the grid, whose own values it does not read.
    template <class Value>
    StripField(const Grid& shape, const Value& value) : lattice_(shape), lines_in_strip_(std::max(shape.rows, 2)) {
        const std::size_t strips = (shape.columns - 1) / strip_width + 1;
        lines_ = std::make_unique_for_overwrite<Line[]>(strips * lines_in_strip_);
        constexpr std::size_t rows_per_task = 64;
        parallel_ranges(lines_in_strip_, rows_per_task, [&](std::size_t begin, std::size_t end) {
            for (std::size_t strip = 0; strip < strips; ++strip) {
                for (std::size_t row = begin; row < end; ++row) {
                    Line& line = lines_[strip * lines_in_strip_ + row];
                    for (std::size_t i = 0; i <= strip_width; ++i) {
                        line.values[i] =
                            static_cast<float>(value(std::min<int>(strip * strip_width + i, shape.columns - 1),
                                                     std::min<int>(row, shape.rows - 1)));
                    }
                }
            }
        });
    }
    explicit StripField(const Grid& grid)
        : StripField(grid, [&](int column, int row) { return grid.at(column, row); }) {}

    bool empty() const { return lines_ == nullptr; }

    void prefetch_at(Vec2 p) const {
        if (empty()) return;
        const Line* south = line_of(lattice_.locate(p));
        prefetch(south);
        prefetch(south + 1);
    }

    friend double sample(const StripField& field, Vec2 p) {
        const Place place = field.lattice_.locate(p);
        const Line* south = field.line_of(place);
        const std::size_t i = static_cast<std::uint32_t>(place.column) % strip_width;
        return place.between(&south[0].values[i], &south[1].values[i], 1);
    }

private:
    static constexpr std::uint32_t strip_width = cache_line / sizeof(float) - 1;
    struct alignas(cache_line) Line {
        std::array<float, strip_width + 1> values;  // The last is the first of the next strip.
    };

    const Line* line_of(Place place) const {
        return &lines_[static_cast<std::uint32_t>(place.column) / strip_width * lines_in_strip_ + place.row];
    }

    Lattice lattice_;
    std::size_t lines_in_strip_ = 0;
    std::unique_ptr<Line[]> lines_;
};

}  // namespace citygen
