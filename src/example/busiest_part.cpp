#include "example/busiest_part.hpp"

#include <map>

#include "geometry/vec.hpp"

namespace citygen {
namespace {

constexpr double widest_example = 32'000;  // metres
constexpr double most_road = 8e6;          // metres
constexpr int cells_across = 8;
constexpr double cell = example_part_side / cells_across;

using Cell = std::pair<double, double>;  // Whole numbers, of any size.

Vec2 busiest_centre(const std::map<Cell, double>& metres_in) {
    std::map<Cell, double> metres_round;  // By the corner between cells that is the square's centre.
    for (const auto& [at, metres] : metres_in) {
        for (int east = 1 - cells_across / 2; east <= cells_across / 2; ++east) {
            for (int north = 1 - cells_across / 2; north <= cells_across / 2; ++north) {
                // Roads near the centre count a little more, so that a small town lies in the middle of its square.
                const double weight = 1 - length(Vec2{east - 0.5, north - 0.5}) / square(cells_across);
                metres_round[{at.first + east, at.second + north}] += metres * weight;
            }
        }
    }
    const Cell best = std::ranges::max_element(metres_round, {}, [](const auto& one) { return one.second; })->first;
    return Vec2{best.first, best.second} * cell;
}

}  // namespace

std::optional<Vec2> keep_busiest_part(std::vector<ExistingRoad>& roads) {
    Box extent;
    double total = 0;
    std::map<Cell, double> metres_in;
    for (const ExistingRoad& road : roads) {
        for (std::size_t i = 1; i < road.line.size(); ++i) {
            const Vec2 p = road.line[i];
            const double metres = std::min(cell, distance(road.line[i - 1], p));
            extent.include(p);
            extent.include(road.line[i - 1]);
            total += metres;
            metres_in[{std::floor(p.x / cell), std::floor(p.y / cell)}] += metres;
        }
    }
    const double side = std::max(extent.size().x, extent.size().y);
    if (side <= example_part_side || (side <= widest_example && total <= most_road)) return std::nullopt;

    const Vec2 centre = busiest_centre(metres_in);
    const Box part = Box{centre, centre}.grown(example_part_side / 2);
    const auto is_inside = [&](Vec2 p) { return part.contains(p); };
    std::vector<ExistingRoad> kept;
    for (ExistingRoad& road : roads) {
        const std::vector<Vec2> line = std::move(road.line);
        for (auto first = line.begin(); first != line.end();) {
            first = std::find_if(first, line.end(), is_inside);
            const auto end = std::find_if_not(first, line.end(), is_inside);
            road.line.assign(first, end);
            if (road.line.size() > 1) kept.push_back(road);
            first = end;
        }
    }
    roads = std::move(kept);
    return centre;
}

}  // namespace citygen
