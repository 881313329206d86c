#include "edits/profile.hpp"

#include "network/survey.hpp"
#include "plan/grading.hpp"

namespace citygen::editing {
namespace {

constexpr double least_headroom = 5.2;  // metres, under a bridge that is there already
constexpr double wet_within = 3;        // metres of the water

void plan_pass(Peg& peg, const Way& way, const Site& site, const Street& street) {
    const double its_z = foot_on(way.line, xy(peg.at)).at.z;
    const bool has_room_below = !site.has_heights() || its_z - site.height_at(xy(peg.at)) > least_headroom / 2;
    const bool goes_under =
        street.structure == Structure::tunnel ||
        (way.street.structure == Structure::bridge && peg.structure == Structure::ground && has_room_below);
    if (goes_under) {
        peg.ceiling = std::min(peg.ceiling, its_z - least_headroom);
        return;
    }
    peg.floor = std::max(peg.floor, its_z + (way.street.structure == Structure::tunnel ? least_headroom : headroom));
    if (way.street.structure == Structure::tunnel) return;
    peg.structure = Structure::bridge;
    peg.level = std::max(peg.level, static_cast<std::int8_t>(way.street.level + 1));
}

std::vector<double> wanted_heights(const std::vector<Peg>& pegs, const Site& site, const Street& street,
                                   bool keeps_heights) {
    constexpr int smoothing_passes = 6;
    std::vector<double> heights;
    for (const Peg& peg : pegs) {
        const double lift = street.structure == Structure::tunnel ? -headroom
                            : peg.structure == Structure::bridge  ? deck_height
                                                                  : 0;
        heights.push_back(peg.joins || keeps_heights ? peg.at.z : site.height_at(xy(peg.at)) + lift);
    }
    for (int pass = 0; pass < smoothing_passes && !keeps_heights; ++pass) {
        for (std::size_t i = 1; i + 1 < pegs.size(); ++i) {
            if (!pegs[i].joins) heights[i] = (heights[i - 1] + 2 * heights[i] + heights[i + 1]) / 4;
        }
    }
    return heights;
}

// A peg cannot be as high as it must, since another holds the road down. The lesser of their ways must yield.
WayId way_to_blame(const std::vector<Peg>& pegs, std::size_t high, std::span<const Rise> rises, const RoadMap& map) {
    std::vector<double> climbs{0};
    for (const Rise& rise : rises) climbs.push_back(climbs.back() + rise.most);
    const auto limit_from = [&](std::size_t i) { return pegs[i].ceiling + std::abs(climbs[i] - climbs[high]); };
    std::size_t low = 0;
    for (std::size_t i = 1; i < pegs.size(); ++i) low = limit_from(i) < limit_from(low) ? i : low;
    const auto way_of = [&](std::size_t i) { return pegs[i].joins ? *pegs[i].joins : pegs[i].passes.front(); };
    return std::ranges::max({way_of(low), way_of(high)}, {}, [&](WayId id) {
        const Way& way = map.way(id);
        return std::tuple(!way.never_yields(), way.is_joinable(), way.street.road_class);
    });
}

}  // namespace

void set_heights(Course& course, const RoadMap& map, const Site& site, const Street& street, const Leeway& leeway) {
    constexpr double rounding = 0.02;  // metres
    std::vector<Peg>& pegs = course.pegs;
    for (Peg& peg : pegs) {
        const bool is_wet = street.structure == Structure::ground && site.to_water(xy(peg.at)) < wet_within;
        peg.structure = is_wet ? Structure::bridge : street.structure;
        peg.level = is_wet ? std::int8_t{1} : street.level;
        if (peg.joins) peg.floor = peg.ceiling = peg.at.z;
        for (const WayId id : peg.passes) plan_pass(peg, map.way(id), site, street);
    }
    if (!site.has_heights()) {
        // Only their structures then tell which of two roads is above.
        for (std::size_t i = 0; i < pegs.size(); ++i) {
            pegs[i].at.z = 0;
            for (const WayId id : pegs[i].passes) {
                const Structure own = std::max(pegs[i].structure, pegs[std::max<std::size_t>(i, 1) - 1].structure);
                if (map.way(id).street.structure == own) course.in_the_way.push_back(id);
            }
        }
        return;
    }
    std::vector<Rise> rises;
    std::vector<double> floor, ceiling;
    for (std::uint32_t i = 0; i < pegs.size(); ++i) {
        if (i > 0) rises.push_back({i - 1, i, distance(xy(pegs[i - 1].at), xy(pegs[i].at)) * leeway.grade});
        floor.push_back(pegs[i].floor);
        ceiling.push_back(pegs[i].ceiling);
    }
    const std::vector<double> heights =
        graded(wanted_heights(pegs, site, street, leeway.keeps_heights), rises, floor, ceiling);
    for (std::size_t i = 0; i < pegs.size(); ++i) {
        if (heights[i] < floor[i] - rounding) course.in_the_way.push_back(way_to_blame(pegs, i, rises, map));
        if (!pegs[i].joins) pegs[i].at.z = heights[i];
    }
}

}  // namespace citygen::editing
