#include "network/edge_index.hpp"

#include "network/slots.hpp"
#include "support/huge_pages.hpp"
#include "support/prefetch.hpp"

namespace citygen {

EdgeIndex::EdgeIndex(const Box& bounds, std::size_t expected_edges)
    : corner_(spot_at(bounds.low)),
      columns_((from_corner(spot_at(bounds.high)).x >> cell_shift) + 1),
      rows_((from_corner(spot_at(bounds.high)).y >> cell_shift) + 1) {
    const std::size_t cells = static_cast<std::size_t>(columns_) * rows_ + block_side;
    reserve_large(cells_, cells);
    cells_.assign(cells, no_bucket);
    reserve_large(buckets_, expected_edges / 2);
    buckets_.resize(no_bucket + 1);
}

void EdgeIndex::warm_up(std::size_t edges) {
    constexpr std::size_t usual_in_bucket = 4;
    fault_in(buckets_, edges / usual_in_bucket);
}

void EdgeIndex::allot(FreeBuckets& free, std::size_t count) { top_up(free, buckets_, count); }

void EdgeIndex::prefetch_cells(Spot at) const {
    at = from_corner(at);
    const std::uint32_t* column = &cells_[column_of(at.x)];
    for (int rise = -1; rise <= 1; ++rise) {
        prefetch(column + static_cast<std::size_t>(row_of(at.y + rise * cell_side)) * columns_);
    }
}

void EdgeIndex::prefetch_buckets(Spot at) const {
    at = from_corner(at);
    const int west = column_of(at.x - cell_side), middle = column_of(at.x), east = column_of(at.x + cell_side);
    for (int rise = -1; rise <= 1; ++rise) {
        const std::uint32_t* row = &cells_[static_cast<std::size_t>(row_of(at.y + rise * cell_side)) * columns_];
        for (const int column : {west, middle, east}) prefetch(&buckets_[row[column]]);
    }
}

void EdgeIndex::insert(FreeBuckets& free, EdgeId id, Spot a, Spot b) {
    a = from_corner(a);
    b = from_corner(b);
    const int column = column_of((a.x + b.x) / 2), row = row_of((a.y + b.y) / 2);
    std::uint32_t& first = cells_[static_cast<std::size_t>(row) * columns_ + column];
    if (first == no_bucket || buckets_[first].is_full()) {
        const std::uint32_t added = take(free, buckets_);
        buckets_[added].next = first;
        first = added;
    }
    const Block cell{column, row, column, row};
    buckets_[first].add(id, cell.unit_of({std::min(a.x, b.x), std::min(a.y, b.y)}),
                        cell.unit_of({std::max(a.x, b.x), std::max(a.y, b.y)}));
}

}  // namespace citygen
