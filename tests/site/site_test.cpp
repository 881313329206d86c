#include "site/site.hpp"

#include <numeric>

#include "geometry/filters.hpp"
#include "plan/demand.hpp"
#include "site/job_size.hpp"
#include "support/catch.hpp"
#include "support/towns.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

double total(const Grid& grid) { return std::accumulate(grid.values.begin(), grid.values.end(), 0.0); }

std::string notes_on(const Maps& maps) {
    std::string notes;
    make_site(maps, {.note = [&](std::string_view note) { notes += note; }});
    return notes;
}

}  // namespace

TEST_CASE("A blur keeps the total and has the width that it is given") {
    const Grid dot = drawn_grid(1010, 10, [](Vec2 p) { return length(p) < 1; });
    const double sigma = GENERATE(4, 25, 90);
    Grid spread = blurred(dot, sigma);
    CHECK(total(spread) == Approx(1));
    CHECK(total(blurred(dot, 5000)) == Approx(1));
    fill(spread, [&](Vec2 p) { return value_at(spread, p) * square(p.x); });
    CHECK(total(spread) == Approx(square(sigma)).epsilon(0.01));
}

TEST_CASE("A signed distance is metres to the outline") {
    const Grid field = signed_distance(drawn_grid(1000, 10, [](Vec2 p) { return length(p) < 200; }));
    for (const Vec2 p : {Vec2{0, 90}, Vec2{150, -150}, Vec2{-400, 300}})
        CHECK(sample(field, p) == Approx(length(p) - 200).margin(8));
}

TEST_CASE("Density keeps the total and shows no cell, whatever the cells' size") {
    const double cell = GENERATE(20, 100, 1000);
    const Maps maps{.population = drawn_grid(
                        8000, cell, [&](Vec2 p) { return town_people(p, {}, 3000) * square(cell / town_cell); })};
    const Site site = make_site(maps, {});
    CHECK(site.people == Approx(total(maps.population)));
    CHECK(total(site.density) * square(site.density.cell / 1000) == Approx(site.people).epsilon(0.001));
    double steepest = 0;
    for (int x = -3500; x < 3500; x += 50)
        steepest = std::max(steepest, length(gradient(site.density, {x + 0.0, 400}, 25)));
    CHECK(steepest < 1.5 * 12'000 / 3000);
}

TEST_CASE("The population is scaled to a given total") {
    Maps maps = even_town(2000);
    maps.people = 4000;
    CHECK(make_site(maps, {}).density_at({}) == Approx(1000));
}

TEST_CASE("No data smaller than a block does not count") {
    const auto with_hole = [](double radius) {
        return make_site({.population = drawn_grid(3000, 30, [=](Vec2 p) { return length(p) < radius ? NAN : 5; })},
                         {});
    };
    CHECK(with_hole(80).to_no_data({}) > 0);
    CHECK(with_hole(400).to_no_data({250, 0}) < 0);
    CHECK(with_hole(400).to_no_data({400, 0}) > 0);
}

TEST_CASE("Voids in the heights are filled from their edges") {
    Maps maps = even_town(2000);
    maps.height = drawn_grid(2000, 25, [](Vec2 p) { return length(p) < 120 ? NAN : 100 + p.x / 10; });
    CHECK(make_site(maps, {}).height_at({50, 0}) == Approx(105).margin(2));
}

TEST_CASE("The sea") {
    Maps maps = round_town(4000);
    std::string notes;
    const Options options{.note = [&](std::string_view note) { notes += note; }};
    SECTION("is a flat stretch at 0 on the map's edge, and the run says so") {
        maps.height =
            drawn_grid(4000, 25, [](Vec2 p) { return length(p) < 200 ? 0 : std::max(0.0, (p.x + 1500) / 50); });
        const Site site = make_site(maps, options);
        CHECK(site.to_water({-1700, 0}) == Approx(-200).margin(25));
        CHECK(site.to_water({}) > 1000);
        CHECK_THAT(notes, ContainsSubstring("sea"));
    }
    SECTION("is not a plain at 0 that people live on") {
        maps.height = drawn_grid(4000, 25, [](Vec2 p) { return std::max(0.0, p.x - 1500); });
        CHECK(make_site(maps, options).shore.empty());
    }
    SECTION("is all that lies under a given level, with its surface at that level") {
        maps.height = drawn_grid(4000, 25, [](Vec2 p) { return p.x / 50; });
        maps.sea_level = -20;
        const Site site = make_site(maps, options);
        CHECK(site.to_water({}) == Approx(1000).margin(25));
        CHECK(site.height_at({-1800, 0}) == -20);
    }
}

TEST_CASE("A hole in a water polygon is land") {
    Maps maps = even_town(2000);
    maps.water.polygons = {{rectangle({-500, -500}, {500, 500}).outer, {rectangle({-200, -200}, {200, 200}).outer}}};
    const Site site = make_site(maps, {});
    CHECK(site.to_water({}) == Approx(200).margin(12));
    CHECK(site.to_water({350, 0}) == Approx(-150).margin(12));
}

TEST_CASE("Bad maps are refused with their cause") {
    Maps maps = even_town(2000);
    const auto refusal = [&](const std::string& words) {
        CHECK_THROWS_WITH(make_site(maps, {}), ContainsSubstring(words));
    };
    SECTION("nobody") {
        maps = even_town(2000, 0);
        refusal("nobody lives");
    }
    SECTION("too few values") {
        maps.population.values.pop_back();
        refusal("399 values for 20 by 20 cells");
    }
    SECTION("too large") {
        maps.population.cell = 40'000;
        refusal("--bbox");
    }
    SECTION("a point that is no number") {
        maps.existing = {{{{0, 0}, {NAN, 0}}}};
        refusal("no number");
    }
    SECTION("a sea level with no heights") {
        maps.sea_level = 0;
        refusal("needs a height map");
    }
}

TEST_CASE("Depths at the edge get a note, and are not flooded unasked") {
    Maps maps{.height = drawn_grid(4000, 50, [](Vec2 p) { return (p.x + 1000) / 50; })};
    CHECK_THAT(notes_on(maps), ContainsSubstring("25% of the site") && ContainsSubstring("--sea-level 0"));
    CHECK(make_site(maps, {}).to_water({-1900, 0}) > 0);
    SECTION("unless there is a sea level") { maps.sea_level = -30; }
    SECTION("or water covers them") { maps.water.polygons = {rectangle({-2000, -2000}, {-1000, 2000})}; }
    SECTION("or they are inland") {
        maps.height = drawn_grid(4000, 50, [](Vec2 p) { return length(p) / 50 - 20; });
    }
    CHECK(notes_on(maps).empty());
}

TEST_CASE("A mask that covers most of the people gets a note") {
    Maps maps{.population = drawn_grid(4000, 100, [](Vec2) { return 10; })};
    maps.water.polygons = {rectangle({-2000, -2000}, {-1000, 2000})};
    CHECK(notes_on(maps).empty());
    std::swap(maps.obstacles, maps.water);
    maps.water.mask = drawn_grid(4000, 20, [](Vec2 p) { return p.x < 1600; });
    CHECK_THAT(notes_on(maps),
               ContainsSubstring("90% of the people are under the water") && !ContainsSubstring("under obstacles"));
}

TEST_CASE("The sketch of a site needs most of its road, and no more") {
    Maps maps{.size = 3000};
    SECTION("invented land") { maps.people = GENERATE(5e3, 5e4, 1e6); }
    SECTION("a population map") {
        maps = {.population = drawn_grid(8000, 100, [](Vec2 p) { return town_people(p, {}, 3000); }), .people = 2e5};
    }
    const double sketched = estimate_road_metres(sketch_density(maps), {});
    const double whole = estimate_road_metres(make_site(maps, {}).density, {});
    CHECK(sketched <= whole);
    CHECK(sketched > whole / 3);
}
