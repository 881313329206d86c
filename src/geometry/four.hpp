// Four floats that are worked on at once.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "support/sse2.hpp"

namespace citygen {

using FourInts = std::array<std::int32_t, 4>;

#ifdef CITYGEN_SSE2

struct Four {
    __m128 lanes;
};

inline Four four(float a, float b, float c, float d) { return {_mm_setr_ps(a, b, c, d)}; }
inline Four difference(const FourInts& a, const FourInts& b) {
    return {_mm_cvtepi32_ps(_mm_sub_epi32(std::bit_cast<__m128i>(a), _mm_setr_epi32(b[0], b[1], b[2], b[3])))};
}
inline Four operator+(Four a, Four b) { return {_mm_add_ps(a.lanes, b.lanes)}; }
inline Four operator*(Four a, Four b) { return {_mm_mul_ps(a.lanes, b.lanes)}; }
inline Four operator-(Four a, Four b) { return {_mm_sub_ps(a.lanes, b.lanes)}; }
inline Four lesser(Four a, Four b) { return {_mm_min_ps(a.lanes, b.lanes)}; }
inline Four greater(Four a, Four b) { return {_mm_max_ps(a.lanes, b.lanes)}; }
// Bit i is set if lane i is not above 0.
inline unsigned not_positive(Four a) { return _mm_movemask_ps(_mm_cmple_ps(a.lanes, _mm_setzero_ps())); }
// The first two lanes are from `a`, and the others from `b`.
template <int first, int second, int third, int fourth>
Four shuffled(Four a, Four b) {
    return {_mm_shuffle_ps(a.lanes, b.lanes, _MM_SHUFFLE(fourth, third, second, first))};
}
inline float first_of(Four a) { return _mm_cvtss_f32(a.lanes); }

#else

struct Four {
    std::array<float, 4> lanes;
};

template <class Lane>
Four each_lane(const Lane& of) {
    return {{of(0), of(1), of(2), of(3)}};
}

inline Four four(float a, float b, float c, float d) { return {{a, b, c, d}}; }
inline Four difference(const FourInts& a, const FourInts& b) {
    return each_lane([&](int i) { return static_cast<float>(a[i] - b[i]); });
}
inline Four operator+(Four a, Four b) {
    return each_lane([&](int i) { return a.lanes[i] + b.lanes[i]; });
}
inline Four operator*(Four a, Four b) {
    return each_lane([&](int i) { return a.lanes[i] * b.lanes[i]; });
}
inline Four operator-(Four a, Four b) {
    return each_lane([&](int i) { return a.lanes[i] - b.lanes[i]; });
}
inline Four lesser(Four a, Four b) {
    return each_lane([&](int i) { return std::min(b.lanes[i], a.lanes[i]); });
}
inline Four greater(Four a, Four b) {
    return each_lane([&](int i) { return std::max(b.lanes[i], a.lanes[i]); });
}
inline unsigned not_positive(Four a) {
    unsigned bits = 0;
    for (unsigned i = 0; i < 4; ++i) bits |= (a.lanes[i] <= 0 ? 1U : 0U) << i;
    return bits;
}
template <int first, int second, int third, int fourth>
Four shuffled(Four a, Four b) {
    return {{a.lanes[first], a.lanes[second], b.lanes[third], b.lanes[fourth]}};
}
inline float first_of(Four a) { return a.lanes[0]; }

#endif

inline Four four(double each) {
    const auto value = static_cast<float>(each);
    return four(value, value, value, value);
}

template <int index>
float lane(Four a) {
    return first_of(shuffled<index, 1, 2, 3>(a, a));
}

// Lane k of result i is lane i of argument k.
inline std::array<Four, 4> transposed(Four a, Four b, Four c, Four d) {
    const Four low_ab = shuffled<0, 1, 0, 1>(a, b), high_ab = shuffled<2, 3, 2, 3>(a, b);
    const Four low_cd = shuffled<0, 1, 0, 1>(c, d), high_cd = shuffled<2, 3, 2, 3>(c, d);
    return {shuffled<0, 2, 0, 2>(low_ab, low_cd), shuffled<1, 3, 1, 3>(low_ab, low_cd),
            shuffled<0, 2, 0, 2>(high_ab, high_cd), shuffled<1, 3, 1, 3>(high_ab, high_cd)};
}

}  // namespace citygen
