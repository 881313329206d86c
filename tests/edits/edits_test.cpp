#include <fmt/core.h>

#include <set>

#include "citygen/citygen.hpp"
#include "citygen/invent.hpp"
#include "edits/checks.hpp"
#include "edits/land.hpp"
#include "edits/precision.hpp"
#include "edits/shape.hpp"
#include "support/disjoint_sets.hpp"
#include "support/driving.hpp"
#include "support/oracle.hpp"
#include "support/property.hpp"
#include "support/random_edit.hpp"
#include "support/towns.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

// Streets 100 m apart from -600 to 600, with an arterial along y = 0.
std::vector<DrawnStreet> lattice() {
    std::vector<DrawnStreet> streets;
    for (int across = -600; across <= 600; across += 100) {
        for (int along = -600; along < 600; along += 100) {
            const double a = across, b = along;
            streets.push_back({{{b, a, 0}, {b + 100, a, 0}}, across == 0 ? RoadClass::arterial : RoadClass::street});
            streets.push_back({{{a, b, 0}, {a, b + 100, 0}}});
        }
    }
    return streets;
}

struct Town {
    explicit Town(const std::vector<DrawnStreet>& streets = lattice()) : edited{drawn_city(streets)} {
        edited.city.has_heights = false;
    }

    const City& apply(const Edit& edit) {
        edited = edit_city(edited, {edit}, maps, {}, {.note = [&](std::string_view note) { notes += note; }});
        CHECK(first_defect(edited.city) == "");
        CHECK(first_trap(edited.city) == "");
        return edited.city;
    }

    Maps maps{.population = drawn_grid(4000, town_cell, [](Vec2 p) { return length(p) < 900 ? 90 : 0; })};
    EditedCity edited;
    std::string notes;
};

double metres_in(const City& city, const Polygon& area, Structure structure = Structure::ground) {
    const editing::Shape shape(area);
    return metres_of(city, [&](const Street& street, Vec2 p, Vec2) {
        return street.structure == structure && shape.distance_to(p) < 0;
    });
}

std::size_t count_networks(const City& city, bool main_only = false) {
    DisjointSets sets(city.node_count);
    std::set<std::uint32_t> roots;
    for (const int pass : {0, 1}) {
        for (const Street& street : city.streets) {
            if (main_only && street.road_class == RoadClass::street) continue;
            pass == 0 ? sets.unite(street.from, street.to) : void(roots.insert(sets.find(street.from)));
        }
    }
    return roots.size();
}

// Each straight piece of road that lies over 300 m from the edit, with all that its street is.
std::multiset<std::string> far_pieces(const City& city, const Edit& edit) {
    const editing::Shape shape = editing::Shape::of(edit);
    std::multiset<std::string> pieces;
    for (const Street& street : city.streets) {
        const auto line = city.line(street);
        for (std::size_t i = 1; i < line.size(); ++i) {
            Vec3 a = line[i - 1], b = line[i];
            if (shape.is_near(xy(a), xy(b), 300)) continue;
            if (!street.oneway && std::pair(a.x, a.y) > std::pair(b.x, b.y)) std::swap(a, b);
            pieces.insert(fmt::format("{} {} {} to {} {} {}: {} {} {} {} {}", a.x, a.y, a.z, b.x, b.y, b.z,
                                      street.width, street.speed, static_cast<int>(street.road_class),
                                      static_cast<int>(street.form), static_cast<int>(street.structure)));
        }
    }
    return pieces;
}

}  // namespace

TEST_CASE("Random runs of edits leave a sound city, and change nothing far away without a note") {
    check_property(10, [](Dice& dice) {
        const double side = dice.between(1500, 3000);
        const Maps maps = dice.with_chance(0.6) ? invent_maps(side, dice.key, side * side / 200) : round_town(side);
        const Options options{.seed = dice.key};
        Config limits;  // A file's precision may tip a short piece over its grade.
        for (double* grade : {&limits.streets.max_grade, &limits.arterials.max_grade, &limits.highways.max_grade})
            *grade += 0.02;
        EditedCity edited = edit_city({generate(maps, {}, options)}, {}, maps, {}, options);
        RC_PRE(first_defect(edited.city, limits).empty() && first_trap(edited.city).empty());
        for (int step = 0; step < 5; ++step) {
            const City before = edited.city;
            const Edit edit = random_edit(dice, before);
            std::string notes;
            const Box box = editing::Shape::of(edit).box();
            RC_LOG() << fmt::format("{} from {:.0f} {:.0f} to {:.0f} {:.0f}\n", name_of(edit.kind), box.low.x,
                                    box.low.y, box.high.x, box.high.y);
            try {
                edited = edit_city(edited, {edit}, maps, {},
                                   {.seed = options.seed, .note = [&](std::string_view note) { notes += note; }});
            } catch (const Error& error) {
                const std::string_view text = error.what();
                RC_ASSERT((edit.kind == EditKind::road && text.starts_with("edit 1: the road")) ||
                          text.starts_with("edit 1: it misses"));
                continue;
            }
            const City& after = edited.city;
            RC_ASSERT(first_defect(after, limits) == "");
            RC_ASSERT(first_trap(after) == "");
            RC_ASSERT(count_networks(after) <= count_networks(before));
            if (notes.find("cut off") == std::string::npos && notes.find("arterial") == std::string::npos)
                RC_ASSERT((far_pieces(after, edit) == far_pieces(before, edit)) == true);
            if (edit.kind == EditKind::water) RC_ASSERT(metres_in(after, edit.area) == 0.0);
        }
    });
}

TEST_CASE("Regrowing an area") {
    Town town;
    const City before = town.edited.city;
    Edit edit{.kind = EditKind::regrow, .area = rectangle({-250, -250}, {250, 250}), .seed = 3};
    const City first = town.apply(edit);

    SECTION("gives it other streets, and keeps its arterial and all that is far away") {
        const auto is_old = [](const Street&, Vec2 p, Vec2) { return std::fmod(p.x, 100) == 0 && length(p) < 240; };
        CHECK(metres_of(first, is_old) < metres_of(before, is_old) / 4);
        CHECK(metres_in(first, edit.area) > 1500);
        CHECK(metres_of(first, [](const Street& street, Vec2 p, Vec2) {
                  return street.road_class == RoadClass::arterial && p.y == 0;
              }) == Approx(1200));
        CHECK((far_pieces(first, edit) == far_pieces(before, edit)));
        CHECK_FALSE(far_pieces(first, edit).empty());
    }
    SECTION("gives the same on either engine and any number of threads, and others for another seed or preset") {
        CHECK((edit_city({before}, {edit}, town.maps, {}, {.engine = Engine::rewrite, .threads = 1}).city == first));
        edit.preset = "grid";
        CHECK_FALSE((edit_city({before}, {edit}, town.maps).city == first));
        edit.preset = "";
        edit.seed = 4;
        CHECK_FALSE((edit_city({before}, {edit}, town.maps).city == first));
    }
}

TEST_CASE("People on open land get streets and a road to the town, and land with none loses its streets") {
    Town town;
    const Polygon field = rectangle({1200, -300}, {1800, 300}), corner = rectangle({250, 250}, {650, 650});
    CHECK(metres_in(town.apply({.kind = EditKind::people, .area = field, .density = 9000}), field) > 2000);
    CHECK(count_networks(town.edited.city) == 1);
    CHECK_THAT(town.notes, ContainsSubstring("new street joins"));
    const double metres = metres_in(town.edited.city, corner);
    CHECK(metres_in(town.apply({.kind = EditKind::people, .area = corner}), corner) < metres / 4);
    CHECK(town.edited.land_edits.size() == 2);
}

TEST_CASE("A park has no road, not even after a regrowth, and the main roads stay joined round it") {
    Town town;
    const Polygon park = rectangle({-150, -150}, {150, 150});
    CHECK(metres_in(town.apply({.kind = EditKind::park, .area = park}), park) == 0);
    CHECK(count_networks(town.edited.city, true) == 1);
    CHECK(metres_in(town.apply({.kind = EditKind::regrow, .area = rectangle({-400, -400}, {400, 400})}), park) == 0);
}

TEST_CASE("A park across the only main road gets a road round it, so that no street far away must take its place") {
    std::vector<DrawnStreet> streets{{{{-600, 0, 0}, {-600, 500, 0}, {600, 500, 0}, {600, 0, 0}}}};
    for (double x = -600; x < 600; x += 100) streets.push_back({{{x, 0, 0}, {x + 100, 0, 0}}, RoadClass::arterial});
    Town town(streets);
    town.maps.population = drawn_grid(4000, town_cell, [](Vec2 p) { return p.x > 1000 ? 90 : 0; });
    const City before = town.edited.city;
    const Edit edit{.kind = EditKind::park, .area = rectangle({-120, -80}, {130, 90})};
    const City& city = town.apply(edit);
    CHECK_THAT(town.notes, ContainsSubstring("runs round the park"));
    CHECK(metres_in(city, edit.area) == 0);
    CHECK(count_networks(city, true) == 1);
    CHECK((far_pieces(city, edit) == far_pieces(before, edit)));
}

TEST_CASE("A canal right across a town is bridged by its main road") {
    Town town;
    const Polygon canal = rectangle({30, -2100}, {70, 2100});
    const City& city = town.apply({.kind = EditKind::water, .area = canal});
    CHECK(metres_in(city, canal) == 0);
    CHECK(std::ranges::count(streets_on(city, Structure::bridge), RoadClass::arterial, &Street::road_class) == 1);
    CHECK(count_networks(city) == 1);
}

TEST_CASE("Water lies level in a hollow, and the land further off is as it was") {
    Site site = make_site({.population = even_town(2000).population,
                           .height = drawn_grid(2000, 20, [](Vec2 p) { return 100 + p.x / 20; })},
                          {});
    reshape_land(site, {.kind = EditKind::water, .area = rectangle({-100, -100}, {100, 100})});
    CHECK(site.to_water({60, 0}) == Approx(-40).margin(1));
    CHECK(site.to_water({900, 0}) == Approx(800).margin(1));
    CHECK(site.height_at({-80, 0}) == site.height_at({80, 0}));
    CHECK(site.height_at({0, 0}) < 95);
    CHECK(site.height_at({250, 0}) == Approx(112.5));
}

TEST_CASE("A drawn road") {
    std::vector<DrawnStreet> streets = lattice();
    Edit edit{.kind = EditKind::road, .road = {.name = "Long Lane"}};
    const auto drawn_metres = [](const City& city) {
        return metres_of(city, [&](const Street& street, Vec2, Vec2) {
            return street.existing && city.names[street.name] == "Long Lane";
        });
    };
    SECTION("joins the streets that it crosses or nearly reaches, and takes none away") {
        edit.line = {{150, 108}, {150, 394}};
        Town town;
        const City& city = town.apply(edit);
        CHECK(drawn_metres(city) == Approx(300));
        CHECK(city.streets.size() == streets.size() + 3 + 4);
    }
    SECTION("is joined to a main road that is near if it is one, and else gets a note") {
        const bool is_near = GENERATE(true, false);
        const double south = is_near ? 208 : 408;
        edit.line = {{150, south}, {150, south + 186}};
        edit.road.road_class = RoadClass::arterial;
        Town town;
        CHECK(count_networks(town.apply(edit), true) == (is_near ? 1 : 2));
        CHECK_THAT(town.notes, ContainsSubstring(is_near ? "now an arterial" : "joins no other"));
    }
    SECTION("is built once, though it is drawn twice") {
        edit.line = {{150, 108}, {150, 394}};
        Town town;
        town.apply(edit);
        CHECK(drawn_metres(town.apply(edit)) == Approx(300));
    }
    SECTION("takes the place of a street that it runs along") {
        edit.line = {{100, 207}, {400, 209}};
        Town town;
        const City& city = town.apply(edit);
        CHECK(drawn_metres(city) == Approx(300).margin(3));
        CHECK(metres_in(city, rectangle({101, 190}, {399, 215})) < 400);
    }
    SECTION("is linked to the town if it meets no road, and is two-way if it would be a trap") {
        edit.line = {{800, 0}, {1000, 100}};
        edit.road.oneway = true;
        Town town;
        CHECK(count_networks(town.apply(edit)) == 1);
        CHECK_THAT(town.notes, ContainsSubstring("two-way") && ContainsSubstring("new street joins"));
    }
    SECTION("passes over a motorway") {
        streets.push_back({{{600, -600, 0}, {800, -600, 0}, {800, 600, 0}, {600, 600, 0}}, RoadClass::highway});
        Town town(streets);
        town.edited.city.streets.back().form = RoadForm::motorway;
        edit.line = {{600, 100}, {1000, 100}};
        const City& city = town.apply(edit);
        CHECK(metres_in(city, rectangle({790, 90}, {810, 110}), Structure::bridge) > 0);
        CHECK(std::ranges::count(city.streets, RoadForm::motorway, &Street::form) == 1);
    }
}

TEST_CASE("Removing") {
    std::vector<DrawnStreet> streets = lattice();
    const Edit edit{.kind = EditKind::remove, .line = {{650, 90}, {650, 110}}};
    streets.push_back({{{600, 100, 0}, {700, 100, 0}}});
    SECTION("takes the street that it touches, and makes one of those that its junction parted") {
        Town town;
        const City& city = town.apply({.kind = EditKind::remove, .line = {{550, 95}, {550, 105}}});
        CHECK(city.streets.size() == lattice().size() - 2);
        CHECK(metres_in(city, rectangle({501, 99}, {599, 101})) == 0);
    }
    SECTION("drops a small part that it cuts off") {
        streets.push_back({{{700, 100, 0}, {700, 200, 0}}});
        Town town(streets);
        CHECK(town.apply(edit).streets.size() == lattice().size());
        CHECK_THAT(town.notes, ContainsSubstring("100 m of road was cut off"));
    }
    SECTION("links a large one, or else leaves the only way to it") {
        const bool has_room = GENERATE(true, false);
        streets.push_back({{{700, 100, 0}, {700, 300, 0}}});
        streets.push_back({{{700, 300, 0}, {1900, 300, 0}}});
        Town town(streets);
        if (!has_room)
            town.maps.obstacles.polygons = {rectangle({630, 120}, {670, 900}), rectangle({630, -900}, {670, 80})};
        const City& city = town.apply(edit);
        CHECK(count_networks(city) == 1);
        CHECK((metres_in(city, rectangle({640, 99}, {660, 101})) == 0) == has_room);
        CHECK_THAT(town.notes, ContainsSubstring(has_room ? "new street joins" : "stays, as the only way"));
    }
}

TEST_CASE("An edit that cannot be applied is named") {
    const Polygon square = rectangle({0, 0}, {100, 100});
    const std::vector<std::pair<Edit, std::string>> cases{
        {{.kind = EditKind::park, .area = rectangle({5000, 0}, {5100, 100})}, "it misses the site"},
        {{.kind = EditKind::park, .line = {{0, 0}, {9, 9}}}, "a 'park' edit needs a polygon, but this has a line"},
        {{.kind = EditKind::road, .area = square}, "a 'road' edit needs a line, but this has a polygon"},
        {{.kind = EditKind::water, .area = {{{0, 0}, {5, 5}, {9, 9}}}}, "its polygon has no area"},
        {{.kind = EditKind::remove, .line = {{0, NAN}, {9, 9}}}, "a coordinate is not a number"},
        {{.kind = EditKind::people, .area = square, .density = -1}, "its density must be"},
        {{.kind = EditKind::regrow, .area = square, .preset = "maze"}, "unknown preset 'maze'"},
        {{.kind = EditKind::remove, .area = rectangle({-900, -900}, {900, 900})}, "it would leave no road"},
    };
    const Town town;
    for (const auto& [edit, cause] : cases) {
        CHECK_THROWS_WITH(edit_city(town.edited, {{.kind = EditKind::remove, .area = square}, edit}, town.maps),
                          ContainsSubstring("edit 2: " + cause));
    }
    EditedCity broken = town.edited;
    broken.city.streets[3].to = broken.city.node_count;
    CHECK_THROWS_WITH(edit_city(broken, {}, town.maps), ContainsSubstring("street 3"));
}
