// The spatial index: a uniform grid, so a search costs the same however large the city is.
// docs/performance.md measures it against an R-tree.
#pragma once

#include <array>
#include <bit>

#include <vector>

#include "network/bucket.hpp"

namespace citygen {

class EdgeIndex {
public:
    // Each edge is filed only in the cell that holds its middle, so none may be longer than this.
    static constexpr double longest_edge = 112;
    static constexpr double precision = 8;  // metres

    EdgeIndex(const Box& bounds, std::size_t expected_edges);

    void insert(EdgeId id, Spot a, Spot b);

    // Edges found in up to eight buckets.
    struct Batch {
        static constexpr std::size_t largest = 64;
        const std::array<const Bucket*, 8>& buckets;
        std::uint64_t found;  // Byte k has a bit for each edge of bucket k.

        template <class Visit>
        void for_each(const Visit& visit) const {
            for (std::uint64_t left = found; left != 0; left &= left - 1) {
                const unsigned bit = std::countr_zero(left);
                visit(buckets[bit / 8]->id(bit % 8));
            }
        }
    };

    // Calls `visit(id)` once for each edge whose box overlaps `box`, and for some whose box comes within `precision`.
    template <class Visit>
    void for_each_in(const Box& box, const Visit& visit) const {
        for_each_batch(spot_at(box.low), spot_at(box.high), [&](Batch batch) { batch.for_each(visit); });
    }

    template <class Visit>
    void for_each_batch(Spot low, Spot high, const Visit& visit) const {
        low = from_corner(low);
        high = from_corner(high);
        const int west = column_of(low.x - overhang), east = column_of(high.x + overhang);
        const int south = row_of(low.y - overhang), north = row_of(high.y + overhang);
        for (int row = south; row <= north; row += block_side) {
            for (int column = west; column <= east; column += block_side) {
                const Block block{column, row, std::min(column + block_side - 1, east),
                                  std::min(row + block_side - 1, north)};
                search(block, ByteBox(block.unit_of(low), block.unit_of(high)), visit);
            }
        }
    }

private:
    static constexpr int unit_shift = 13, cell_shift = 17, cell_side = 1 << cell_shift;
    static constexpr int overhang = static_cast<int>((longest_edge / 2 + 1) * spots_per_metre);
    static_assert(precision * spots_per_metre == 1 << unit_shift && overhang < cell_side);

    // Within a block of cells and its rim, no two positions are too far apart for their bytes to be compared.
    static constexpr int block_side = 4;
    static_assert((block_side + 2) << (cell_shift - unit_shift) < 128);
    struct Block {
        int west, south, east, north;

        BytePoint unit_of(Spot at) const {
            const auto within = [](int position, int first, int last) {
                position = std::min(std::max(position, (first - 1) * cell_side), (last + 2) * cell_side);
                return static_cast<std::uint8_t>(position >> unit_shift);
            };
            return {within(at.x, west, east), within(at.y, south, north)};
        }
    };

    // Which buckets and edges count is all but random, so it is worked out with few branches.
    template <class Visit>
    void search(const Block& block, const ByteBox& box, const Visit& visit) const {
        std::array<std::uint32_t, static_cast<std::size_t>(block_side) * block_side> listed;
        std::size_t count = 0;
        const auto list = [&](std::uint32_t bucket) {
            listed[count] = bucket;
            count += bucket != no_bucket ? 1 : 0;
        };
        for (int up = 0; up < block_side; ++up) {
            const std::uint32_t* cells =
                &cells_[static_cast<std::size_t>(std::min(block.south + up, block.north)) * columns_ + block.west];
            const int across = block.south + up <= block.north ? block.east - block.west + 1 : 0;
            static constexpr std::array<std::uint32_t, 2 * block_side> masks{~0U, ~0U, ~0U, ~0U};
            for (int i = 0; i < block_side; ++i) list(cells[i] & masks[block_side - across + i]);
        }
        while (count > 0) {
            std::array<const Bucket*, 8> read;
            const std::size_t end = count, first = count = end - std::min(end, read.size());
            std::uint64_t found = 0;
            for (std::size_t k = 0; first + k < end; ++k) {
                read[k] = &buckets_[listed[first + k]];
                found |= std::uint64_t{read[k]->overlapping(box)} << 8 * k;
                list(read[k]->next);
            }
            visit(Batch{read, found});
        }
    }

    Spot from_corner(Spot spot) const { return {spot.x - corner_.x, spot.y - corner_.y}; }
    int column_of(int x) const { return std::min(std::max(x >> cell_shift, 0), columns_ - 1); }
    int row_of(int y) const { return std::min(std::max(y >> cell_shift, 0), rows_ - 1); }

    Spot corner_;
    int columns_, rows_;
    std::vector<std::uint32_t> cells_;  // With a few spare at the end, since a search reads whole rows of a block.
    std::vector<Bucket> buckets_;
};

}  // namespace citygen
