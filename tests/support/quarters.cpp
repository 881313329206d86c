#include "support/quarters.hpp"

namespace citygen::test {

Quarter whole_site(const Plan& plan) {
    const Box& bounds = plan.ground.site.bounds;
    std::vector<Territory::Cell> cells;
    for (int row = 0; row * Territory::cell < bounds.size().y; ++row) {
        for (int column = 0; column * Territory::cell < bounds.size().x; ++column) cells.push_back({column, row});
    }
    return {plan, Territory(bounds.low, cells)};
}

Example drawn_example(Key key, double block, double disorder, double side) {
    const int columns = static_cast<int>(side / block / 2), rows = static_cast<int>(side / block);
    const auto junction = [&](int column, int row) {
        const Key own = cell_key(key, column, row);
        return Vec2{2 * column + disorder * uniform(own, 0, -1, 1), row + disorder * uniform(own, 1, -1, 1)} * block;
    };
    const auto class_of_line = [](int line, double gap) {
        return line % static_cast<int>(600 / gap) == 0 ? RoadClass::arterial : RoadClass::street;
    };
    Example example{.name = "Drawn", .attribution = "Drawn by a test"};
    for (int row = 0; row <= rows; ++row) {
        ExistingRoad& road = example.roads.emplace_back(ExistingRoad{{}, class_of_line(row, block)});
        for (int column = 0; column <= columns; ++column) road.line.push_back(junction(column, row));
    }
    for (int column = 0; column <= columns; ++column) {
        ExistingRoad& road = example.roads.emplace_back(ExistingRoad{{}, class_of_line(column, 2 * block)});
        for (int row = 0; row <= rows; ++row) road.line.push_back(junction(column, row));
    }
    return example;
}

}  // namespace citygen::test
