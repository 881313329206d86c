#pragma once

#include "citygen/citygen.hpp"
#include "edits/checks.hpp"
#include "support/property.hpp"

namespace citygen::test {

// Of any kind, near one of the city's roads.
inline Edit random_edit(Dice& dice, const City& city) {
    const auto some_place = [&] {
        return xy(city.points[static_cast<std::size_t>(dice.between(0, static_cast<double>(city.points.size())))]);
    };
    Edit edit{.kind = static_cast<EditKind>(static_cast<int>(dice.between(0, edit_kind_names.size())))};
    const Vec2 centre = some_place() + dice.point(40);
    if (edit.kind == EditKind::road || (edit.kind == EditKind::remove && dice.with_chance(0.6))) {
        const double stride = dice.between(60, edit.kind == EditKind::road ? 1200 : 300);
        edit.line = {centre, centre + dice.point(stride)};
        while (dice.with_chance(0.4)) edit.line.push_back(edit.line.back() + dice.point(stride));
    } else {
        const double radius = dice.between(30, edit.kind == EditKind::remove ? 120 : 350);
        for (double angle = 0; angle < 2 * pi - 0.4; angle += dice.between(0.4, 1.6))
            edit.area.outer.push_back(centre + direction(angle) * radius * dice.between(0.6, 1));
    }
    const std::vector<std::string> presets = preset_names();
    if (dice.with_chance(0.5)) edit.preset = presets[static_cast<std::size_t>(dice.between(0, presets.size()))];
    edit.density = dice.with_chance(0.2) ? 0 : dice.between(0, 25'000);
    edit.road = {.road_class = static_cast<RoadClass>(static_cast<int>(dice.between(0, 3))),
                 .oneway = dice.with_chance(0.2)};
    return edit;
}

}  // namespace citygen::test
