// Times the network's index against a Boost.Geometry R-tree, on the work that growth gives it: a search round each
// new edge, and then its insertion. It prints nanoseconds for each edge.
#include <fmt/core.h>

// Boost.Geometry 1.74 includes a header that Boost itself has deprecated.
#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry.hpp>
#include <boost/geometry/index/rtree.hpp>

#include "citygen/citygen.hpp"
#include "network/edge_index.hpp"
#include "support/stopwatch.hpp"

using namespace citygen;

namespace {

namespace bg = boost::geometry;
using TreeBox = bg::model::box<bg::model::point<float, 2, bg::cs::cartesian>>;
using Piece = std::pair<Vec2, Vec2>;

constexpr double search_margin = 48;  // metres

// The edges of a real growth, in the order of their building.
std::vector<Piece> pieces_of(double side) {
    constexpr double people_per_m2 = 0.002;
    City city = generate({.people = people_per_m2 * square(side), .size = side});
    std::ranges::stable_sort(city.streets, {}, &Street::time);
    std::vector<Piece> pieces;
    for (const Street& street : city.streets) {
        const auto line = city.line(street);
        for (std::size_t i = 1; i < line.size(); ++i) {
            const Vec2 a = xy(line[i - 1]), b = xy(line[i]);
            const double parts = std::ceil(distance(a, b) / EdgeIndex::longest_edge);
            for (int part = 0; part < parts; ++part)
                pieces.emplace_back(mix(a, b, part / parts), mix(a, b, (part + 1) / parts));
        }
    }
    return pieces;
}

// These give the number of edges found.
std::size_t with_grid(const std::vector<Piece>& pieces, double side) {
    EdgeIndex index(Box{{}, {}}.grown(side / 2), pieces.size());
    std::size_t found = 0;
    for (const auto& [a, b] : pieces) {
        index.for_each_in(box_around(a, b).grown(search_margin), [&](EdgeId) { ++found; });
        index.insert({}, spot_at(a), spot_at(b));
    }
    return found;
}

std::size_t with_tree(const std::vector<Piece>& pieces) {
    const auto tree_box = [](const Box& box) {
        return TreeBox({static_cast<float>(box.low.x), static_cast<float>(box.low.y)},
                       {static_cast<float>(box.high.x), static_cast<float>(box.high.y)});
    };
    bg::index::rtree<std::pair<TreeBox, EdgeId>, bg::index::quadratic<16>> tree;
    std::vector<std::pair<TreeBox, EdgeId>> near;
    std::size_t found = 0;
    for (const auto& [a, b] : pieces) {
        near.clear();
        found += tree.query(bg::index::intersects(tree_box(box_around(a, b).grown(search_margin))),
                            std::back_inserter(near));
        tree.insert({tree_box(box_around(a, b)), {}});
    }
    return found;
}

}  // namespace

int main() try {
    fmt::print("| edges | grid, ns | R-tree, ns | found by the grid | found by the R-tree |\n|---|---|---|---|---|\n");
    for (const double side : {12'000, 40'000, 125'000}) {
        const std::vector<Piece> pieces = pieces_of(side);
        const auto count = static_cast<double>(pieces.size());
        Stopwatch stopwatch;
        const auto by_grid = static_cast<double>(with_grid(pieces, side));
        const double grid_seconds = stopwatch.lap();
        const auto by_tree = static_cast<double>(with_tree(pieces));
        fmt::print("| {} | {:.0f} | {:.0f} | {:.1f} | {:.1f} |\n", pieces.size(), grid_seconds * 1e9 / count,
                   stopwatch.lap() * 1e9 / count, by_grid / count, by_tree / count);
    }
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
