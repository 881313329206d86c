#include "growth/grain.hpp"

#include "geometry/cells.hpp"
#include "geometry/cross_field.hpp"
#include "geometry/filters.hpp"

namespace citygen {
namespace {

constexpr double cell = 250, smoothing = 520;  // metres

}  // namespace

Grain::Grain(const Plan& plan, const Territory& land) : x_(land.grid(cell)), y_(x_) {
    const Ground& ground = plan.ground;
    const auto add = [&](std::size_t index, Vec2 heading, double metres) {
        const Vec2 field = cross_along(heading) * metres;
        x_.values[index] += static_cast<float>(field.x);
        y_.values[index] += static_cast<float>(field.y);
    };
    plan.guides.for_each_in(land.bounds(), [&](EdgeId, const Edge& edge) {
        const Vec2 from = place(edge.at[0]), span = place(edge.at[1]) - from;
        if (!land.reaches(from)) return;
        add(cell_at(x_, from), unit(span), length(span) * (edge.traits.road_class == RoadClass::highway ? 2 : 1));
    });
    for (std::size_t i = 0; i < x_.values.size(); ++i) {
        const Vec2 p = cell_centre(x_, i);
        if (std::abs(ground.site.to_water(p)) < cell / 2) add(i, unit(gradient(ground.site.shore, p, cell)), cell);
    }
    x_ = blurred(std::move(x_), smoothing);
    y_ = blurred(std::move(y_), smoothing);
}

Vec2 Grain::along(Vec2 p, Vec2 heading) const {
    constexpr double own_way = 1;  // metres of guide in a cell: far from any, a road keeps its heading
    const Field::Place place = x_.locate(p);
    return nearest_arm(Vec2{x_.value(place), y_.value(place)} + cross_along(heading) * own_way, heading);
}

}  // namespace citygen
