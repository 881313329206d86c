#include "blocks/blocks.hpp"

#include <set>

#include "blocks/geos.hpp"
#include "blocks/roadside.hpp"
#include "citygen/config.hpp"
#include "geometry/ring.hpp"
#include "site/site.hpp"
#include "support/catch.hpp"
#include "support/chance.hpp"
#include "support/engineered.hpp"

using namespace citygen;
using test::DrawnStreet;
using Streets = std::vector<DrawnStreet>;

namespace {

constexpr double side = 2400;
constexpr double suburb = 2500, core = 30'000;

Site site_of(double density) {
    Site site;
    site.density = test::drawn_grid(side, 100, [=](Vec2) { return density; });
    site.bounds = bounds_of(site.density);
    return site;
}

// Four streets: south, east, north and west.
Streets loop(Vec2 low, Vec2 high) {
    Streets streets;
    for_each_edge(corners_of({low, high}), [&](Vec2 a, Vec2 b) { streets.push_back({{with_z(a, 0), with_z(b, 0)}}); });
    std::ranges::rotate(streets, streets.begin() + 1);
    return streets;
}

Streets operator+(Streets a, const Streets& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

Polygon rounded(Polygon polygon) {
    const auto round_ring = [](Ring& ring) {
        for (Vec2& p : ring) p = {std::round(p.x * 100) / 100, std::round(p.y * 100) / 100};
    };
    round_ring(polygon.outer);
    std::ranges::for_each(polygon.holes, round_ring);
    return polygon;
}

// Checks that they are valid and do not overlap, as a file would hold them.
geos::Shape checked_union(const std::vector<Polygon>& polygons) {
    std::vector<geos::Shape> shapes;
    double total = 0;
    for (const Polygon& polygon : polygons) {
        shapes.push_back(geos::polygon(rounded(polygon)));
        REQUIRE(geos::is_valid(shapes.back()));
        REQUIRE(signed_area(polygon.outer) > 0);
        total += geos::area(shapes.back());
    }
    geos::Shape all = geos::union_of(std::move(shapes));
    CHECK(total - geos::area(all) < 1e-4);
    return all;
}

double area_outside(const Polygon& inner, const Polygon& outer, double margin) {
    return geos::area(geos::difference(geos::polygon(inner), geos::buffer(geos::polygon(outer), margin, 2)));
}

void check_sound(const City& city, const Parcels& parcels, const Config& config) {
    const auto around = [&](const Street& street, double margin) {
        return geos::buffer(geos::line(cadastre::plan_of(city, street)), street.width / 2 + margin, 8);
    };
    std::vector<Polygon> blocks, lots, buildings;
    for (const Block& block : parcels.blocks) blocks.push_back(block.shape);
    for (const Lot& lot : parcels.lots) {
        lots.push_back(lot.shape);
        CHECK(area_outside(lot.shape, blocks[lot.block], 0.05) < 1e-6);
        const Street& street = city.streets[lot.street];
        CHECK(street.structure == Structure::ground);
        const geos::Shape pavement = around(street, config.blocks.pavement_width + 1.6);
        CHECK(geos::area(geos::intersection(pavement, geos::polygon(lot.shape))) > 0);
    }
    for (const Building& building : parcels.buildings) {
        buildings.push_back({building.footprint, {}});
        CHECK(area_outside(buildings.back(), lots[building.lot], 0) == 0);
    }
    const geos::Shape land = checked_union(blocks);
    checked_union(lots);
    checked_union(buildings);
    for (const Street& street : city.streets) CHECK(geos::area(geos::intersection(land, around(street, 0))) == 0);
}

Parcels sound_parcels(const City& city, const Site& site, const Config& config = {}) {
    Parcels parcels = make_parcels(city, site, config, 1, ParcelDepth::buildings);
    check_sound(city, parcels, config);
    return parcels;
}

Parcels sound_parcels(const Streets& streets, const Site& site, const Config& config = {}) {
    return sound_parcels(test::drawn_city(streets), site, config);
}

const Block* block_at(const Parcels& parcels, Vec2 p) {
    const auto found =
        std::ranges::find_if(parcels.blocks, [&](const Block& block) { return contains(block.shape, p); });
    return found == parcels.blocks.end() ? nullptr : &*found;
}

std::vector<Lot> lots_around(const Parcels& parcels, Vec2 p) {
    const Block* block = block_at(parcels, p);
    REQUIRE(block);
    std::vector<Lot> lots = parcels.lots;
    std::erase_if(lots, [&](const Lot& lot) { return &parcels.blocks[lot.block] != block; });
    return lots;
}

// Bent streets that cross and nearly touch anywhere, as roads from a file may.
Streets tangle(Key key) {
    Streets streets(9);
    for (DrawnStreet& street : streets) {
        key = child_key(key, 0);
        Vec2 at{uniform(key, 1, -150, 150), uniform(key, 2, -150, 150)};
        double heading = uniform(key, 3, 0, 2 * pi);
        for (int step = 0; step < 7; ++step) {
            street.line.push_back(with_z(at, 0));
            heading += uniform(key, 10 + step, -0.7, 0.7);
            at += direction(heading) * uniform(key, 20 + step, 3, 80);
        }
        street.width = chance(key, 4, 0.3) ? 14 : 6;
        street.structure = chance(key, 5, 0.15) ? Structure::bridge : Structure::ground;
    }
    return streets;
}

}  // namespace

TEST_CASE("A block is set back by each road's own width and the pavement") {
    Streets streets = loop({0, 0}, {150, 80});
    streets[0].width = 14;
    const Parcels parcels = sound_parcels(streets, site_of(suburb));
    const Block* block = block_at(parcels, {75, 40});
    REQUIRE(block);
    CHECK(bounds_of(block->shape.outer).low.y == Approx(9));
    CHECK(area(block->shape) == Approx(140 * 66).margin(5));
}

TEST_CASE("Two rows of lots fill a narrow block, and shrink with the setting") {
    const Streets streets = loop({0, 0}, {190, 80});
    const auto lots = lots_around(sound_parcels(streets, site_of(suburb)), {75, 40});
    double total = 0;
    for (const Lot& lot : lots) {
        total += area(lot.shape);
        CHECK(bounds_of(lot.shape.outer).size().y == Approx(35));
        CHECK(lot.street == (bounds_of(lot.shape.outer).centre().y < 40 ? 0 : 2));
    }
    CHECK(total == Approx(180 * 70));

    Config config;
    config.blocks.lot_width = 9;
    CHECK(lots_around(sound_parcels(streets, site_of(suburb), config), {75, 40}).size() > 1.8 * lots.size());
}

TEST_CASE("A dead end and an island of road are cut out of their block, and have lots") {
    const Streets inner{{{{100, 0, 0}, {100, 120, 0}}}, {{{200, 200, 0}, {300, 200, 0}}}};
    const Parcels parcels =
        sound_parcels(loop({0, 0}, {400, 320}) + inner + loop({230, 60}, {330, 120}), site_of(suburb));
    REQUIRE(block_at(parcels, {20, 20}));
    CHECK(block_at(parcels, {20, 20})->shape.holes.size() == 2);
    CHECK(block_at(parcels, {280, 90}));
    std::set<std::uint32_t> fronted;
    for (const Lot& lot : lots_around(parcels, {20, 20})) fronted.insert(lot.street);
    CHECK(fronted.size() == 10);
}

TEST_CASE("A bridge or a tunnel parts the block that it crosses, and no lot fronts it") {
    const Structure structure = GENERATE(Structure::bridge, Structure::tunnel);
    const Streets over{{{{100, -200, 0}, {120, 300, 0}}, RoadClass::highway, structure, 14}};
    const Parcels parcels = sound_parcels(loop({0, 0}, {220, 90}) + over, site_of(suburb));
    CHECK_FALSE(lots_around(parcels, {50, 40}).empty());
    CHECK(block_at(parcels, {50, 40}) != block_at(parcels, {170, 40}));
}

TEST_CASE("Blocks keep out of water and obstacles") {
    Site site = site_of(suburb);
    site.shore = test::drawn_grid(side, 10, [](Vec2 p) { return distance(p, {100, 100}) - 70; });
    site.obstacles = test::drawn_grid(side, 10, [](Vec2 p) { return 220 - p.x; });
    const Parcels parcels = sound_parcels(loop({0, 0}, {200, 200}), site);
    CHECK_FALSE(lots_around(parcels, {15, 15}).empty());
    CHECK_FALSE(block_at(parcels, {100, 100}));
    for (const Block& block : parcels.blocks) {
        for (const Vec2 p : block.shape.outer) CHECK(std::min(site.to_water(p), site.to_obstacle(p)) > 0);
    }
}

TEST_CASE("Land that runs out into a long sliver still has its lots") {
    const Streets fork{{{{-1000, 0, 0}, {0, 0, 0}, {150, 0, 0}}},
                       {{{-1000, 0, 0}, {-990, 10.05, 0}, {0, 10.2, 0}, {0, 100, 0}, {150, 100, 0}, {150, 0, 0}}}};
    CHECK(lots_around(sound_parcels(fork, site_of(suburb)), {75, 50}).size() > 8);
}

TEST_CASE("A park has no lots") {
    City city = test::drawn_city(loop({0, 0}, {150, 80}));
    city.parks = {{70, 30}};
    const Parcels parcels = sound_parcels(city, site_of(suburb));
    CHECK(lots_around(parcels, {70, 30}).empty());
    CHECK(block_at(parcels, {70, 30})->park);
    CHECK(std::ranges::count_if(parcels.blocks, &Block::park) == 1);
}

TEST_CASE("A park at the edge of town does not take the whole edge") {
    City city = test::drawn_city({{{{-600, 0, 0}, {600, 0, 0}}}});
    city.parks = {{0, 30}};
    const Parcels parcels = sound_parcels(city, site_of(suburb));
    CHECK(lots_around(parcels, {0, 30}).empty());
    CHECK(block_at(parcels, {0, 30})->park);
    CHECK(lots_around(parcels, {400, 20}).size() > 10);
}

TEST_CASE("A country lane has as many houses as there are people for, on lots of a sane size") {
    const Streets lane{{{{-1100, -300, 0}, {0, 0, 0}, {1100, 100, 0}}}};
    const auto houses = [&](double density) {
        const Parcels parcels = sound_parcels(lane, site_of(density));
        for (const Lot& lot : parcels.lots) CHECK(area(lot.shape) < 6000);
        return parcels.buildings.size();
    };
    const std::size_t hamlets = houses(150), village = houses(1500);
    CHECK(houses(0) == 0);
    CHECK(hamlets > 10);
    CHECK(village > 2 * hamlets);
}

TEST_CASE("Houses stand square to their street, whichever way it runs") {
    const Vec2 turn = direction(radians(GENERATE(0, 17, 45, 131)));
    const Parcels parcels = sound_parcels(Streets{{{with_z(turn * -150, 0), with_z(turn * 150, 0)}}}, site_of(suburb));
    REQUIRE(parcels.buildings.size() > 20);
    const auto is_square = [&](const Building& building) {
        const Vec2 wall = turned_back(building.footprint[1] - building.footprint[0], turn);
        return std::min(std::abs(wall.x), std::abs(wall.y)) < 1e-3;
    };
    // The few at the lane's ends face its turning circle.
    CHECK(std::ranges::count_if(parcels.buildings, std::not_fn(is_square)) <= 4);
    for (const Building& building : parcels.buildings) CHECK(building.use == BuildingUse::house);
}

TEST_CASE("The core is built wall to wall, with towers no higher than the limit") {
    Config config;
    config.buildings.max_height = 60;
    City city = test::drawn_city(loop({0, 0}, {400, 80}));
    for (Street& street : city.streets) street.land_use = LandUse::centre;
    const Parcels parcels = sound_parcels(city, site_of(core), config);
    double towers = 0, built = 0, land = 0;
    for (const Building& building : parcels.buildings) {
        CHECK(building.height <= 60);
        CHECK(building.height == Approx(3.0 * building.storeys));
        towers += building.use == BuildingUse::tower ? 1 : 0;
        built += signed_area(building.footprint);
        land += area(parcels.lots[building.lot].shape);
    }
    CHECK(towers >= 3);
    CHECK(built / land > 0.45);
}

TEST_CASE("A block and its buildings take their use from its streets") {
    const auto [use, expected] = GENERATE(table<LandUse, BuildingUse>({{LandUse::housing, BuildingUse::house},
                                                                       {LandUse::centre, BuildingUse::commercial},
                                                                       {LandUse::industry, BuildingUse::industrial},
                                                                       {LandUse::fields, BuildingUse::barn}}));
    City city = test::drawn_city(loop({0, 0}, {500, 160}));
    for (Street& street : city.streets) street.land_use = use;
    city.streets[1].road_class = RoadClass::arterial;  // It has no use of its own.
    city.streets[1].land_use = LandUse::housing;
    const Parcels parcels = sound_parcels(city, site_of(suburb));
    for (const Lot& lot : lots_around(parcels, {250, 20})) CHECK(lot.land_use == use);
    CHECK(block_at(parcels, {250, 20})->land_use == use);
    CHECK(std::ranges::count(parcels.buildings, expected, &Building::use) > 3);
}

TEST_CASE("No lot lies on a median, an island or a motorway's side") {
    Config config;
    config.roadworks.side = GENERATE(Side::right, Side::left);
    const double north = config.roadworks.side == Side::right ? 1 : -1;
    const auto parcels_of = [&](const test::Roads& roads) {
        return sound_parcels(test::engineered_city(north > 0 ? roads : test::mirrored(roads)), site_of(core), config);
    };
    const Parcels divided = parcels_of(test::divided_road(RoadClass::street, 50));
    for (const Lot& lot : divided.lots) {
        CHECK((lot.street > 3 || std::abs(bounds_of(lot.shape.outer).centre().y) > 25));
    }
    CHECK(std::ranges::count(divided.lots, 0, &Lot::street) > 3);
    CHECK_FALSE(block_at(parcels_of(test::roundabout(45)), {}));
    const Parcels motorway = parcels_of(test::interchange());
    CHECK_FALSE(block_at(motorway, {25, -35 * north}));
    CHECK(motorway.lots.size() > 10);
    for (const Lot& lot : motorway.lots) {
        CHECK(lot.street > 4);
        for (const Vec2 corner : lot.shape.outer) CHECK(std::abs(corner.y) > 15);
    }
}

TEST_CASE("A new street changes no building far from it, though it renumbers them all") {
    const Vec2 turn = direction(GENERATE(0.0, 0.6));
    const auto buildings_beyond = [&](Streets streets) {
        for (DrawnStreet& street : streets) {
            for (Vec3& point : street.line) point = with_z(turned(xy(point), turn), 0);
        }
        std::vector<Vec3> found;
        const City city = test::drawn_city(streets);
        for (const Building& building : make_parcels(city, site_of(7000), {}, 1, ParcelDepth::buildings).buildings) {
            const Vec2 p = turned_back(bounds_of(building.footprint).centre(), turn);
            if (p.x > -400) found.push_back(with_z(p, building.height));
        }
        return found;
    };
    Streets streets = loop({-800, 0}, {800, 90}) + loop({0, 300}, {150, 380});
    const auto before = buildings_beyond(streets);
    std::ranges::reverse(streets);
    const auto after = buildings_beyond(Streets{{{{-700, -150, 0}, {-700, 200, 0}}}} + streets);
    const auto has_changed = [&](Vec3 was) {
        return std::ranges::none_of(after, [&](Vec3 now) { return length(now - was) < 0.05; });
    };
    CHECK(std::ranges::count_if(before, has_changed) == 0);
    CHECK(after.size() == before.size());
    CHECK(before.size() > 200);
}

TEST_CASE("Lots keep clear of small obstacles, however many lie in their block") {
    const int seed = GENERATE(range(0, 3));
    const auto to_nearest = [&](Vec2 p) {
        const Key key = cell_key(seed, floor_to_int(p.x / 60), floor_to_int(p.y / 60));
        const Vec2 centre{std::floor(p.x / 60) + uniform(key, 0, 0.3, 0.7),
                          std::floor(p.y / 60) + uniform(key, 1, 0.3, 0.7)};
        return distance(p, centre * 60) - uniform(key, 2, -4, 6);
    };
    Site site = site_of(suburb);
    site.obstacles = test::drawn_grid(900, 3, [&](Vec2 p) { return length(p) < 400 ? to_nearest(p) : 50; });
    const Parcels parcels = sound_parcels(loop({-200, -200}, {200, 200}) + tangle(seed), site);
    CHECK(parcels.lots.size() > 100);
    CHECK(std::ranges::any_of(parcels.blocks, [](const Block& block) { return block.shape.holes.size() > 1; }));
}

TEST_CASE("Lots between a street and a shore reach from one to the other") {
    Site site = site_of(suburb);
    site.shore = test::drawn_grid(side, 10, [](Vec2 p) { return 40 - p.y; });
    const auto lots = lots_around(sound_parcels(Streets{{{{-1200, 0, 0}, {1200, 0, 0}}}}, site), {0, 20});
    CHECK(lots.size() > 80);
    for (const Lot& lot : lots) CHECK(bounds_of(lot.shape.outer).size().y == Approx(30).margin(0.01));
}

TEST_CASE("Nothing is built on a cliff") {
    Site site = site_of(suburb);
    site.height = test::drawn_grid(side, 10, [](Vec2 p) { return p.y > 0 ? p.y * 0.8 : p.y * 0.1; });
    const Parcels parcels = sound_parcels(Streets{{{{-200, 0, 0}, {200, 0, 0}}}}, site);
    CHECK(parcels.buildings.size() > 10);
    for (const Building& building : parcels.buildings) CHECK(bounds_of(building.footprint).centre().y < 5);
}

TEST_CASE("Any tangle of roads gives sound parcels") {
    const int seed = GENERATE(range(0, 12));
    CAPTURE(seed);
    Config config;
    config.blocks.pavement_width = seed % 3 * 2;
    config.blocks.lot_width = seed % 4 == 0 ? 10 : 18;
    CHECK(sound_parcels(tangle(seed), site_of(seed % 2 == 0 ? suburb : core), config).buildings.size() > 30);
}

TEST_CASE("Parcels depend on neither the threads nor the depth asked for") {
    const City city = test::drawn_city(tangle(99));
    const Site site = site_of(core);
    const auto outlines = [&](int threads, ParcelDepth depth) {
        Parcels parcels;
        with_threads(threads, [&] { parcels = make_parcels(city, site, {}, 1, depth); });
        CHECK(parcels.buildings.empty() == (depth != ParcelDepth::buildings));
        std::vector<Ring> rings;
        rings.reserve(parcels.blocks.size() + parcels.lots.size());
        for (const Block& block : parcels.blocks) rings.push_back(block.shape.outer);
        for (const Lot& lot : parcels.lots) rings.push_back(lot.shape.outer);
        return rings;
    };
    const bool same = outlines(1, ParcelDepth::buildings) == outlines(3, ParcelDepth::lots);
    CHECK(same);
    CHECK(make_parcels(City{}, site, {}, 1, ParcelDepth::buildings).blocks.empty());
}
