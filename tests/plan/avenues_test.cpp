#include "citygen/citygen.hpp"
#include "geometry/cross_field.hpp"
#include "plan/plan.hpp"
#include "support/catch.hpp"
#include "support/quarters.hpp"
#include "support/towns.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

// The mean of `value(middle, heading)` over the length of the guides.
template <class Value>
auto mean_over(const Plan& plan, const Value& value) {
    decltype(value(Vec2{}, Vec2{})) sum{};
    double metres = 0;
    for (const Edge& edge : plan.guides.edges()) {
        const Vec2 a = place(edge.at[0]), b = place(edge.at[1]);
        sum += value(mix(a, b, 0.5), unit(b - a)) * edge.length();
        metres += edge.length();
    }
    return sum / metres;
}

int forks_in(const Network& guides) {
    int forks = 0;
    for (std::uint32_t node = 0; node < guides.nodes().size(); ++node) {
        guides.for_each_leaving(NodeId{node}, [&](HalfEdge one) {
            guides.for_each_leaving(NodeId{node}, [&](HalfEdge other) {
                forks += one < other && dot(unit(guides.span(one)), unit(guides.span(other))) > std::cos(radians(42));
            });
        });
    }
    return forks;
}

}  // namespace

TEST_CASE("A town's main roads converge on its centre, fork at sharp angles and keep to no axis of the map") {
    const Site site = make_site(round_town(14'000), {});
    double central = 0, radial = 0;
    for (const std::uint64_t seed : {1, 2, 3, 4}) {
        const Plan plan(site, {}, seed);
        const auto road_within = [&](double radius) {
            return mean_over(plan, [=](Vec2 p, Vec2) { return length(p) < radius ? 1.0 : 0.0; }) / square(radius);
        };
        central += road_within(2000) / road_within(5500) / 4;
        radial += mean_over(plan, [](Vec2 p, Vec2 way) { return std::abs(dot(unit(p), way)) > 0.92 ? 0.25 : 0.0; });
        CHECK(mean_over(plan, [](Vec2, Vec2 way) { return std::abs(way.x * way.y) < 1e-3 ? 1.0 : 0.0; }) < 0.02);
        CHECK(forks_in(plan.guides) >= 4);
    }
    CHECK(central > 1.2);
    CHECK(radial > 0.38);  // Roads that ran every way would give a quarter.
}

TEST_CASE("A surveyed example gives main roads that keep to two bearings") {
    const auto order_of = [](std::vector<Example> examples) {
        Maps maps = round_town(10'000);
        maps.like = std::move(examples);
        const Site site = make_site(maps, {});
        return length(mean_over(Plan(site, {}, 1), [](Vec2, Vec2 way) { return cross_along(way); }));
    };
    CHECK(order_of({drawn_example(1, 70, 0)}) > 0.5);
    CHECK(order_of({}) < 0.3);
}
