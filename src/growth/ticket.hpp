// A query's place in the order of its step: by the colour of its tile, then the tile, then its lineage key.
#pragma once

#include "growth/road.hpp"

namespace citygen {

inline constexpr int tile_shift = 21;
inline constexpr double tile_side = (1 << tile_shift) / spots_per_metre;
inline constexpr std::uint32_t tile_rows = 1U << (32 - tile_shift);  // On the whole plane.

// It holds enough of the query to be sorted without reading it.
class Ticket {
public:
    Ticket() = default;
    explicit Ticket(Query& query) : query_(&query) {
        const std::uint64_t row = tile_at(query.road.from.y), column = tile_at(query.road.from.x);
        bits_ = row << row_shift | (column % 2) << (row_shift - 1) | (column / 2) << key_bits |
                query.road.key >> (64 - key_bits);
    }

    Query& query() const { return *query_; }
    std::uint32_t row() const { return bits_ >> row_shift; }

    static bool is_before_in_row(const Ticket& a, const Ticket& b) {
        return a.bits_ != b.bits_ ? a.bits_ < b.bits_ : a.query_->road.key < b.query_->road.key;
    }
    static bool is_before(const Ticket& a, const Ticket& b) {
        return a.colour() != b.colour() ? a.colour() < b.colour() : is_before_in_row(a, b);
    }

private:
    static constexpr int row_shift = 32 + tile_shift, key_bits = 2 * tile_shift;

    static std::uint32_t tile_at(std::int32_t position) { return (position >> tile_shift) + tile_rows / 2; }
    std::uint32_t colour() const { return (bits_ >> (row_shift - 1)) % 4; }

    std::uint64_t bits_ = 0;
    Query* query_ = nullptr;
};

}  // namespace citygen
