#include "plan/grading.hpp"

#include <algorithm>

namespace citygen {

std::vector<double> raised_to_grade(std::vector<double> heights, std::span<const Rise> rises) {
    for (bool changed = true; changed;) {
        changed = false;
        const auto lift = [&](const Rise& rise) {
            double &a = heights[rise.a], &b = heights[rise.b];
            double& lower = a < b ? a : b;
            const double least = std::max(a, b) - rise.most;
            if (lower >= least) return;
            lower = least;
            changed = true;
        };
        std::for_each(rises.begin(), rises.end(), lift);
        std::for_each(rises.rbegin(), rises.rend(), lift);
    }
    return heights;
}

std::vector<double> lowered_to_grade(std::vector<double> heights, std::span<const Rise> rises) {
    for (double& height : heights) height = -height;
    heights = raised_to_grade(std::move(heights), rises);
    for (double& height : heights) height = -height;
    return heights;
}

std::vector<double> graded(const std::vector<double>& wanted, std::span<const Rise> rises, std::vector<double> floor,
                           std::vector<double> ceiling) {
    // The mean, maximum and minimum of profiles that keep a limit keep it too.
    std::vector<double> heights = raised_to_grade(wanted, rises);
    const std::vector<double> all_cut = lowered_to_grade(wanted, rises);
    floor = raised_to_grade(std::move(floor), rises);
    ceiling = lowered_to_grade(std::move(ceiling), rises);
    for (std::size_t i = 0; i < heights.size(); ++i) {
        heights[i] = std::min(std::max((heights[i] + all_cut[i]) / 2, floor[i]), ceiling[i]);
    }
    return heights;
}

}  // namespace citygen
