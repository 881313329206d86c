#include "growth/constraints/unserved.hpp"

namespace citygen {
namespace {

constexpr double cell = 200;  // metres

// The curve of road density is for the finished city. Dense places lose some of what is built to pruning, and thin
// ones get lanes and closing links on top, so what may be started is steeper than the curve.
double allowance(double density) {
    constexpr double thin = 600, dense = 6000, thin_allowance = 0.43, dense_allowance = 1.5;
    return mix(thin_allowance, dense_allowance, ramp(std::sqrt(density), std::sqrt(thin), std::sqrt(dense)));
}

}  // namespace

Unserved::Unserved(const Demand& demand, const Config::Streets& streets)
    : metres_(grid_over(bounds_of(demand.built), cell)) {
    const double factor = road_factor(streets) * square(cell) / 1000;
    fill(metres_, [&](Vec2 p) {
        double people = 0;
        for (const Vec2 corner : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{-1, 1}, Vec2{1, 1}}) {
            people += sample(demand.built, p + corner * (cell / 4)) / 4;
        }
        return road_density(people) * factor * allowance(people);
    });
    wanted_ = metres_;
}

std::optional<Joining> Unserved::permit(const Road& road, const Course& course, bool at_junction) const {
    if (road.kind == Kind::lane && road.is_branch) {
        constexpr std::array distances{200.0, 400.0, 600.0};  // metres
        constexpr double mostly = 0.5;
        const auto leads_to_people = [&](double ahead) {
            return share_left(course.from + course.heading * ahead) > mostly;
        };
        if (std::ranges::none_of(distances, leads_to_people)) return std::nullopt;
    }
    if (road.kind != Kind::street || (!road.is_branch && !at_junction)) return road.joining;
    // Where all are served, a short link that closes a block is still worth building.
    constexpr double overdraft = 0.35;
    const double left = share_left(course.to());
    if (left > 0) return road.joining;
    if (left < -overdraft || road.joining == Joining::never) return std::nullopt;
    return Joining::must;
}

}  // namespace citygen
