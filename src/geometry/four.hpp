// Four floats that are worked on at once: two points, or the sides of a box.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>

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
inline Four lesser(Four a, Four b) { return {_mm_min_ps(a.lanes, b.lanes)}; }
inline bool none_greater(Four a, Four b) { return _mm_movemask_ps(_mm_cmpgt_ps(a.lanes, b.lanes)) == 0; }
template <int first, int second, int third, int fourth>
Four shuffled(Four a) {
    return {_mm_shuffle_ps(a.lanes, a.lanes, _MM_SHUFFLE(fourth, third, second, first))};
}
inline float first_of(Four a) { return _mm_cvtss_f32(a.lanes); }

#else

struct Four {
    std::array<float, 4> lanes;
};

inline Four four(float a, float b, float c, float d) { return {{a, b, c, d}}; }
inline float first_of(Four a) { return a.lanes[0]; }

template <class Lane>
Four each_lane(const Lane& of) {
    return {{of(0), of(1), of(2), of(3)}};
}

inline Four difference(const FourInts& a, const FourInts& b) {
    return each_lane([&](int i) { return static_cast<float>(a[i] - b[i]); });
}
inline Four operator+(Four a, Four b) {
    return each_lane([&](int i) { return a.lanes[i] + b.lanes[i]; });
}
inline Four operator*(Four a, Four b) {
    return each_lane([&](int i) { return a.lanes[i] * b.lanes[i]; });
}
inline Four lesser(Four a, Four b) {
    return each_lane([&](int i) { return std::min(b.lanes[i], a.lanes[i]); });
}
inline bool none_greater(Four a, Four b) { return std::ranges::equal(a.lanes, b.lanes, std::less_equal{}); }
template <int first, int second, int third, int fourth>
Four shuffled(Four a) {
    return {{a.lanes[first], a.lanes[second], a.lanes[third], a.lanes[fourth]}};
}

#endif

template <int index>
float lane(Four a) {
    return first_of(shuffled<index, 1, 2, 3>(a));
}

}  // namespace citygen
