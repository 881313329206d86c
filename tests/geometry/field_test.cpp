#include "geometry/field.hpp"

#include <numeric>

#include "support/catch.hpp"
#include "support/chance.hpp"

using namespace citygen;

TEST_CASE("A field is sampled as its grid is, inside and out, however narrow") {
    const auto [columns, rows] = GENERATE(std::pair{7, 5}, std::pair{1, 4}, std::pair{4, 1}, std::pair{1, 1});
    Grid grid = grid_over({{-30, 100}, {-30 + 10.0 * columns, 100 + 10.0 * rows}}, 10);
    for (std::size_t i = 0; i < grid.values.size(); ++i) grid.values[i] = static_cast<float>(uniform(1, i, -50, 50));
    Field field = grid;
    const auto total = [&] { return std::accumulate(field.values.begin(), field.values.end(), 0.0); };
    const auto point = [](Key key) { return Vec2{uniform(key, 0, -60, 70), uniform(key, 1, 70, 180)}; };
    for (Key key = 0; key < 200; ++key)
        CHECK(sample(field, point(key)) == Approx(sample(grid, point(key))).margin(1e-4));

    const double before = total();
    for (Key key = 0; key < 200; ++key) field.add(field.locate(point(key)), 1);
    CHECK(total() == Approx(before + 200).margin(0.01));
}
