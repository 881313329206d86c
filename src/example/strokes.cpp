#include "example/strokes.hpp"

#include "geometry/cross_field.hpp"

namespace citygen {
namespace {

constexpr std::uint32_t no_arm = UINT32_MAX;

// The arm that leaves the same node most nearly the opposite way, if that is within about 30°.
std::uint32_t opposite(const LineWork& work, const Arms& arms, std::uint32_t arm) {
    double least = -0.86;
    std::uint32_t best = no_arm;
    for (const std::uint32_t other : arms.at(work.tail(arm))) {
        const double cosine = dot(unit(work.span(arm)), unit(work.span(other)));
        if (cosine >= least) continue;
        least = cosine;
        best = other;
    }
    return best;
}

double metres_of(const LineWork& work, std::span<const std::uint32_t> arms, bool main_only) {
    double metres = 0;
    for (const std::uint32_t arm : arms)
        metres += !main_only || work.links[arm / 2].is_main ? length(work.span(arm)) : 0;
    return metres;
}

}  // namespace

std::vector<Stroke> strokes_of(const LineWork& work, const Arms& arms) {
    std::vector<std::uint32_t> across(2 * work.links.size());
    for (std::uint32_t arm = 0; arm < across.size(); ++arm) across[arm] = opposite(work, arms, arm);
    const auto partner = [&](std::uint32_t arm) {
        return across[arm] != no_arm && across[across[arm]] == arm ? across[arm] : no_arm;
    };
    std::vector<Stroke> strokes;
    std::vector<bool> taken(work.links.size());
    for (const bool rings : {false, true}) {
        for (std::uint32_t first = 0; first < across.size(); ++first) {
            if (taken[first / 2] || (!rings && partner(first) != no_arm)) continue;
            Stroke& stroke = strokes.emplace_back();
            for (std::uint32_t arm = first; arm != no_arm && !taken[arm / 2]; arm = partner(arm ^ 1)) {
                taken[arm / 2] = true;
                stroke.push_back(arm);
            }
        }
    }
    return strokes;
}

void supply_main_roads(LineWork& work, const std::vector<Stroke>& strokes) {
    constexpr double few = 0.04, usual = 0.2;  // shares of the length
    std::vector<std::pair<double, std::size_t>> by_length;
    double total = 0, main = 0;
    for (const Stroke& stroke : strokes) {
        total += by_length.emplace_back(metres_of(work, stroke, false), by_length.size()).first;
        main += metres_of(work, stroke, true);
    }
    if (main > few * total) return;
    std::ranges::sort(by_length, std::greater{});
    for (const auto& [metres, index] : by_length) {
        for (const std::uint32_t arm : strokes[index]) work.links[arm / 2].is_main = true;
        main += metres;
        if (main > usual * total) return;
    }
}

Manner manner_of_main_roads(const LineWork& work, const std::vector<Stroke>& strokes) {
    constexpr std::size_t chord = 4;              // links, about 150 m
    constexpr double straight_sine = 0.05;        // between one chord and the next
    constexpr double surveyed = 0.75, old = 0.3;  // shares of the chords that run straight on
    constexpr double gridded = 0.6;               // The length of the mean cross; 1 for one perfect grid.
    double chords = 1, straight = 0, metres = 0;
    Vec2 grain;
    for (const Stroke& stroke : strokes) {
        const auto point = [&](std::size_t i) { return work.nodes[work.tail(stroke[i])]; };
        for (std::size_t i = 0; i < stroke.size(); ++i) {
            if (!work.links[stroke[i] / 2].is_main) continue;
            const Vec2 span = work.span(stroke[i]);
            metres += length(span);
            grain += cross_along(unit(span)) * length(span);
            if (i < chord || i + chord >= stroke.size()) continue;
            ++chords;
            straight +=
                std::abs(cross(unit(point(i) - point(i - chord)), unit(point(i + chord) - point(i)))) < straight_sine;
        }
    }
    return {.winding = 1 - ramp(straight / chords, old, surveyed), .is_gridded = length(grain) > gridded * metres};
}

}  // namespace citygen
