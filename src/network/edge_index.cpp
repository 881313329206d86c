#include "network/edge_index.hpp"

#include "support/huge_pages.hpp"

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

void EdgeIndex::insert(EdgeId id, Spot a, Spot b) {
    a = from_corner(a);
    b = from_corner(b);
    const int column = column_of((a.x + b.x) / 2), row = row_of((a.y + b.y) / 2);
    std::uint32_t& first = cells_[static_cast<std::size_t>(row) * columns_ + column];
    if (first == no_bucket || buckets_[first].is_full()) {
        buckets_.emplace_back().next = first;
        first = static_cast<std::uint32_t>(buckets_.size() - 1);
    }
    const Block cell{column, row, column, row};
    buckets_[first].add(id, cell.unit_of({std::min(a.x, b.x), std::min(a.y, b.y)}),
                        cell.unit_of({std::max(a.x, b.x), std::max(a.y, b.y)}));
}

}  // namespace citygen
