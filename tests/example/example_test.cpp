#include "citygen/error.hpp"
#include "example/atlas.hpp"
#include "example/busiest_part.hpp"
#include "example/centre_lines.hpp"
#include "support/catch.hpp"
#include "support/quarters.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

struct Reduced {
    double metres = 0;
    std::vector<Vec2> nodes, crossroads, tees, dead_ends;
};

// Turned for the reduction, and back again after it.
Reduced reduced(std::vector<ExistingRoad> roads, Vec2 turn) {
    for (ExistingRoad& road : roads) {
        for (Vec2& p : road.line) p = turned(p, turn);
    }
    const LineWork work = centre_lines_of(roads);
    const Arms arms(work);
    Reduced result;
    for (std::uint32_t link = 0; link < work.links.size(); ++link) result.metres += length(work.span(2 * link));
    for (std::uint32_t node = 0; node < work.nodes.size(); ++node) {
        const Vec2 p = result.nodes.emplace_back(turned_back(work.nodes[node], turn));
        if (arms.degree(node) == 1) result.dead_ends.push_back(p);
        if (arms.degree(node) == 3) result.tees.push_back(p);
        if (arms.degree(node) == 4) result.crossroads.push_back(p);
    }
    return result;
}

ExistingRoad arterial(std::vector<Vec2> line) { return {std::move(line), RoadClass::arterial}; }

}  // namespace

TEST_CASE("An example is reduced to centre lines") {
    const Vec2 turn = direction(GENERATE(0.0, 0.7, 2.5));
    SECTION("two divided roads that cross become one crossroads, midway between their carriageways") {
        const Reduced result = reduced({arterial({{-300, 11}, {300, 11}}), arterial({{300, -11}, {-300, -11}}),
                                        arterial({{9, -300}, {9, 300}}), arterial({{-9, 300}, {-9, -300}})},
                                       turn);
        CHECK(result.metres == Approx(1200).margin(30));
        CHECK(result.tees.empty());
        REQUIRE(result.crossroads.size() == 1);
        CHECK(length(result.crossroads[0]) < 7);
    }
    SECTION("two streets a narrow block apart stay two") {
        CHECK(reduced({{{{-300, 0}, {300, 0}}}, {{{-300, 28}, {300, 28}}}}, turn).metres == Approx(1200));
    }
    SECTION("a roundabout becomes a junction") {
        std::vector<ExistingRoad> roads{arterial({})};
        for (int i = 0; i <= 16; ++i) {
            const Vec2 spoke = direction(i % 16 * pi / 8);
            roads[0].line.push_back(spoke * 25);
            if (i % 4 == 1) roads.push_back({{spoke * 25, spoke * 200}});
        }
        const Reduced result = reduced(roads, turn);
        CHECK(result.metres == Approx(800).margin(2));
        CHECK(result.crossroads.size() == 1);
    }
    SECTION("a line that stops just short of another is joined to it, and a stub past it is dropped") {
        const Reduced result =
            reduced({{{{-200, 0}, {200, 0}}}, {{{-60, 7}, {-60, 200}}}, {{{60, -14}, {60, 200}}}}, turn);
        CHECK(result.tees.size() == 2);
        CHECK(result.dead_ends.size() == 4);
    }
    SECTION("motorways, ramps, service roads and tunnels are left out") {
        std::vector<ExistingRoad> roads{{{{-200, 0}, {200, 0}}}, {{{0, -99}, {0, 99}}, {}, Structure::tunnel}};
        for (const RoadUse use : {RoadUse::motorway, RoadUse::ramp, RoadUse::service})
            roads.push_back({.line = {{-200, 90}, {200, 99}}, .use = use});
        CHECK(reduced(roads, turn).metres == Approx(400));
    }
}

TEST_CASE("An example shows its manner") {
    const Manner surveyed = Atlas(drawn_example(1, 100, 0), {}).manner,
                 old = Atlas(drawn_example(1, 45, 0.7), {}).manner;
    CHECK(surveyed.is_gridded);
    CHECK(surveyed.winding == 0);
    CHECK(surveyed.road_factor == Approx(0.9).margin(0.1));
    CHECK_FALSE(old.is_gridded);
    CHECK(old.winding > 0.7);
    CHECK(old.road_factor > 1.4);
}

TEST_CASE("An example that marks no main roads has its longest streets taken for them") {
    Example example = drawn_example(1, 70, 0);
    for (ExistingRoad& road : example.roads) road.road_class = RoadClass::street;
    const Atlas atlas(example, {});
    const auto main_links = std::ranges::count(atlas.streets.links, true, &LineWork::Link::is_main);
    CHECK(static_cast<double>(main_links) / atlas.streets.links.size() == Approx(0.2).margin(0.05));
}

TEST_CASE("An example is recognised as the site's own town") {
    const Example example = drawn_example(1, 70, 0.4);
    std::vector<ExistingRoad> existing = example.roads;
    for (ExistingRoad& road : existing) {
        for (Vec2& p : road.line) p += {-500, 300};
    }
    CHECK(distance(Atlas(example, {}, existing).place_on_site.value_or(Vec2{}), {1600, 2400}) < 100);
    CHECK_FALSE(Atlas(example, {}, drawn_example(2, 90, 0.4).roads).place_on_site);
}

TEST_CASE("An example that cannot be used is refused with its name and the cause") {
    CHECK_THROWS_WITH(Atlas(drawn_example(1, 70, 0, 300), {}), ContainsSubstring("Drawn has 2.2 km of streets"));
    CHECK_THROWS_WITH(Atlas(Example{}, {}), ContainsSubstring("the example has no streets"));
    const Example motorway{{{.line = {{0, 0}, {9000, 0}}, .use = RoadUse::motorway}}, "M1"};
    CHECK_THROWS_WITH(Atlas(motorway, {}), ContainsSubstring("M1 has no streets"));
}

TEST_CASE("Of a country, the busiest town is the example") {
    Example country = drawn_example(1, 70, 0.1, 1500);
    const std::size_t village = country.roads.size();
    for (ExistingRoad road : drawn_example(2).roads) {
        for (Vec2& p : road.line) p += {300'000, -90'000};
        country.roads.push_back(road);
    }
    std::string notes;
    const Atlas atlas(country, [&](std::string_view note) { notes += note; });
    CHECK_THAT(notes, ContainsSubstring("Drawn is larger than a town") && ContainsSubstring("(302000, -88000)"));

    const std::size_t all = country.roads.size();
    CHECK(keep_busiest_part(country.roads));
    CHECK(country.roads.size() == all - village);
    CHECK_FALSE(keep_busiest_part(country.roads));
}
