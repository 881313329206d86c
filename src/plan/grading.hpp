// Holding heights to a grade limit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace citygen {

// Two points of a road, and the most that their heights may differ.
struct Rise {
    std::uint32_t a, b;
    double most;
};

// The least heights that keep every limit and are nowhere below `heights`.
std::vector<double> raised_to_grade(std::vector<double> heights, std::span<const Rise> rises);
// The greatest heights that keep every limit and are nowhere above `heights`.
std::vector<double> lowered_to_grade(std::vector<double> heights, std::span<const Rise> rises);

// Heights that keep every limit, with as much cut as fill, between `floor` and `ceiling`. Where those two conflict,
// the ceiling holds.
std::vector<double> graded(const std::vector<double>& wanted, std::span<const Rise> rises, std::vector<double> floor,
                           std::vector<double> ceiling);

inline constexpr double deck_height = 5;  // metres above the water, where the grade allows it
// Of a class's limit, so that rounding and the smoothing of curves never pass it.
inline constexpr double usable_grade = 0.96;

}  // namespace citygen
