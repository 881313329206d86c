// The boxes of seven edges in one cache line, all tested at once.
#pragma once

#include <array>
#include <bit>

#include "network/handles.hpp"
#include "support/sse2.hpp"

namespace citygen {

// A position in bytes, which wrap round. For two under 128 apart, the sign of the difference tells which is further.
struct BytePoint {
    std::uint8_t x, y;
};

// The x of eight points, and then their y.
struct alignas(16) BytePoints {
    std::array<std::uint8_t, 16> bytes{};
};

// One box, eight times over.
struct ByteBox {
    ByteBox(BytePoint from, BytePoint to) : low(repeated(from)), high(repeated(to)) {}
    BytePoints low, high;

private:
    static BytePoints repeated(BytePoint p) {
        constexpr std::uint64_t ones = 0x0101010101010101;
#ifdef CITYGEN_SSE2
        return std::bit_cast<BytePoints>(_mm_set_epi64x(p.y * ones, p.x * ones));
#else
        return std::bit_cast<BytePoints>(std::array{p.x * ones, p.y * ones});
#endif
    }
};

inline constexpr std::uint32_t no_bucket = 0;  // It is there, and stays empty.

class alignas(64) Bucket {
public:
    bool is_full() const { return used() == (1U << capacity) - 1; }
    EdgeId id(std::size_t i) const { return ids_[i]; }

    void add(EdgeId edge, BytePoint low, BytePoint high) {
        const std::size_t i = std::bit_width(used());
        low_.bytes.back() |= 1U << i;
        ids_[i] = edge;
        low_.bytes[i] = low.x;
        low_.bytes[8 + i] = low.y;
        high_.bytes[i] = high.x;
        high_.bytes[8 + i] = high.y;
    }

    // Bit i is set if the box of edge i overlaps.
    unsigned overlapping(const ByteBox& box) const {
#ifdef CITYGEN_SSE2
        const auto minus = [](const BytePoints& a, const BytePoints& b) {
            return _mm_sub_epi8(std::bit_cast<__m128i>(a), std::bit_cast<__m128i>(b));
        };
        const unsigned apart = _mm_movemask_epi8(_mm_or_si128(minus(box.high, low_), minus(high_, box.low)));
#else
        unsigned apart = 0;
        for (std::size_t i = 0; i < low_.bytes.size(); ++i) {
            const std::uint8_t signs = (box.high.bytes[i] - low_.bytes[i]) | (high_.bytes[i] - box.low.bytes[i]);
            apart |= (signs >> 7U) << i;
        }
#endif
        return used() & ~(apart | apart >> 8);
    }

private:
    static constexpr std::size_t capacity = 7;
    // The byte that no edge needs has a bit for each that there is.
    unsigned used() const { return low_.bytes.back(); }

    BytePoints low_, high_;
    std::array<EdgeId, capacity> ids_{};

public:
    std::uint32_t next = no_bucket;
};

}  // namespace citygen
