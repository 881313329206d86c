#include <set>

#include "scene/bends.hpp"
#include "scene/probe.hpp"
#include "support/catch.hpp"
#include "support/chance.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

constexpr double level_side = 400;

double hill(Vec2 p) { return 50 + 0.12 * p.x + 4 * std::sin(p.y / 40); }

Vec3 on_hill(Vec2 p, double above = 0) { return with_z(p, hill(p) + above); }

DrawnStreet spoke(Vec2 from, double angle, double reach, float width) {
    return {.line = {on_hill(from), on_hill(from + direction(radians(angle)) * reach, 1)}, .width = width};
}

// The tiles meet at the origin, so every test also crosses their seams.
void check_sound_ground(const LevelProbe& probe) {
    CHECK(probe.worst_road_error() < 0.03);
    CHECK(probe.unsound_faces() == 0);
    CHECK(probe.open_edges() == 0);
    CHECK(probe.area_of({"roads", "terrain"}) == Approx(level_side * level_side).epsilon(1e-9));
}

Site river_site(const std::function<double(Vec2)>& height) {
    Site site = drawn_site(level_side, height);
    site.shore = drawn_grid(level_side, 5, [](Vec2 p) { return std::abs(p.x) - 50; });
    return site;
}

Scene one_triangle() {
    Scene model{.materials = {{.name = "skin"}}, .meshes = {{.name = "model"}}};
    add_face(part_of(model.meshes[0], 0), std::array{Vec3{0, 0, 0}, Vec3{1, 0, 0}, Vec3{0, 0, 1}});
    return model;
}

}  // namespace

TEST_CASE("A street has its width, kerbs and pavements") {
    const LevelProbe probe({{.line = {{-100, 10, 0}, {100, 10, 0}}}}, drawn_site(level_side));
    CHECK(probe.top_material({20, 12.9}) == "road_street");
    CHECK(probe.top_material({20, 13.1}) == "pavement");
    CHECK(probe.hits({20, 14.9})[0].height == Approx(0.15));
    CHECK(probe.top_material({20, 15.1}) == "terrain");
    CHECK(probe.obstacle({20, 10, 0.1}, {20, 14, 0.1})->material == "kerb");
    check_sound_ground(probe);
}

TEST_CASE("Markings run on where one street continues another") {
    const LevelProbe probe({spoke({9, 9}, 0, 100, 6), spoke({9, 9}, 183, 100, 6)}, drawn_site(level_side, hill));
    CHECK(probe.top_material({9, 10}) == "road_street");
}

TEST_CASE("A crossroads has round corners and no markings") {
    std::vector<DrawnStreet> streets;
    for (const double angle : {0, 90, 180, 270}) streets.push_back(spoke({}, angle, 100, 6));
    const LevelProbe probe(streets, drawn_site(level_side, hill));
    CHECK(probe.top_material({3.9, 3.9}) == "road_junction");
    CHECK(probe.top_material({4.5, 4.5}) == "pavement");
    CHECK(probe.top_material({6, 1}) == "road_junction");
    CHECK(probe.top_material({8, 1}) == "road_street");
}

TEST_CASE("A junction is closed and follows its centre lines, for any widths and angles") {
    const double angle = GENERATE(0.0, 3.0, 20.0, 90.0, 140.0, 170.0, 180.0, 215.0);
    const float width = GENERATE(3.0F, 14.0F);
    const double turn = GENERATE(0.0, 37.0);
    CAPTURE(angle, width, turn);
    std::vector streets{spoke({}, turn, 120, 6), spoke({}, turn + angle, 120, width)};
    check_sound_ground(LevelProbe(streets, drawn_site(level_side, hill)));
    streets.push_back(spoke({}, turn + 250, 90, 9));
    check_sound_ground(LevelProbe(streets, drawn_site(level_side, hill)));
}

TEST_CASE("A tangle of short, sharp and overlapping streets still gives one closed surface") {
    const Key key = GENERATE(1, 2, 3, 4, 5, 6);
    const double reach = key % 2 == 0 ? 8 : 70;
    const auto place = [&](Key id) {
        const Vec2 p{uniform(child_key(key, id), 0, -reach, reach), uniform(child_key(key, id), 1, -reach, reach)};
        return with_z(p, 50 + 0.1 * p.x);
    };
    std::vector<DrawnStreet> streets{{.line = {place(0), place(0)}},
                                     {.line = {place(1), place(50), place(51), place(1)}}};
    for (Key i = 0; i < 20; ++i) {
        streets.push_back({.line = {place(i % 12), place(100 + i), place(child_key(key, i) % 12)},
                           .width = static_cast<float>(uniform(key, i, 3, 16))});
    }
    check_sound_ground(LevelProbe(streets, drawn_site(level_side, hill)));
}

TEST_CASE("The terrain is cut and filled to meet a road, and a height map stays under it") {
    const LevelProbe probe({{.line = {{-90, 0, 50}, {0, 5, 49}, {90, 0, 52}}}}, drawn_site(level_side, hill));
    check_sound_ground(probe);
    CHECK(probe.hits({-80, -5})[0].height == Approx(50).margin(0.8));
    CHECK(probe.hits({80, -5})[0].height == Approx(51.8).margin(0.8));
    CHECK(probe.hits({80, -60})[0].height == Approx(hill({80, -60})).margin(0.3));
    CHECK(probe.level().ground_height({7, 12}, 8) < 49);
}

TEST_CASE("A bridge leaves a junction freely, and stands on piers over the water") {
    const bool has_heights = GENERATE(true, false);
    const double bank = has_heights ? 10 : 0, crown = has_heights ? 15 : 0;
    const LevelProbe probe({{.line = {{-70, -80, bank}, {-70, 5, bank}}},
                            {.line = {{-70, 5, bank}, {-70, 80, bank}}},
                            {.line = {{-70, 5, bank}, {0, 5, crown}, {70, 5, bank}}, .structure = Structure::bridge},
                            {.line = {{70, 5, bank}, {150, 20, bank}}}},
                           river_site(has_heights ? [](Vec2) { return 10; } : std::function<double(Vec2)>{}));
    CHECK(probe.worst_road_error() < 0.02);
    CHECK(probe.unsound_faces() == 0);
    std::vector<std::string> materials;
    for (const auto& hit : probe.hits({11.1, 6.3})) materials.push_back(hit.face->material);
    CHECK(materials == std::vector<std::string>{"road_street", "concrete", "water", "terrain"});
    CHECK(probe.obstacle({-72, 6, bank + 0.3}, {0, 6, crown + 0.3}) == nullptr);
    CHECK(probe.obstacle({-70, -50, bank + 0.3}, {-70, 50, bank + 0.3}) == nullptr);
    CHECK(probe.obstacle({1, 5, crown + 0.5}, {1, 20, crown + 0.5}) != nullptr);  // The parapet.
    CHECK(probe.obstacle({-40, 5, bank - 2}, {40, 5, bank - 2})->layer == "structures");
}

TEST_CASE("A tunnel is open from end to end, and closed above") {
    const auto ridge = [](Vec2 p) { return 10 + std::max(0.0, 30 - std::abs(p.x) / 3); };
    const Vec2 along = direction(GENERATE(0.0, 0.3));
    const auto at = [&](double station, double above = 0) { return with_z(along * station, 10 + above); };
    const LevelProbe probe(
        {{.line = {at(-170), at(-88)}},
         {.line = {at(-88), at(88)}, .structure = Structure::tunnel},
         {.line = {at(88), at(170)}},
         {.line = {{0, -100, 40}, {0, 100, 40}}}},
        drawn_site(level_side, ridge),
        {.buildings = {
             {.footprint = rectangle(along * 80 - Vec2{4, 4}, along * 80 + Vec2{14, 16}).outer, .height = 9}}});
    CHECK(probe.worst_road_error() < 0.02);
    CHECK(probe.unsound_faces() == 0);
    for (const double above : {0.1, 2.0, 5.0}) CHECK(probe.obstacle(at(-160, above), at(160, above)) == nullptr);
    CHECK(probe.obstacle(at(-160, 6), at(0, 6))->material == "concrete");
    CHECK(probe.obstacle(at(30, 2), at(30, 2) + Vec3{0, 20, 0})->material == "tunnel");
    CHECK(probe.area_of({"buildings"}) == 0);  // It would have stood in the portal.
    CHECK(probe.top_material(along * 50).starts_with("terrain"));
}

TEST_CASE("A ramp that forks sharply is already a bridge where it crosses a road") {
    const LevelProbe probe({{.line = {{-90, 0, 8}, {0, 0, 8}}},
                            {.line = {{0, 0, 8}, {100, 14, 8}}, .structure = Structure::bridge},
                            {.line = {{0, 0, 8}, {30, -1, 8}}},
                            {.line = {{38, -60, 1}, {38, 60, 1}}}},
                           drawn_site(level_side, [](Vec2) { return 1; }));
    CHECK(probe.worst_road_error() < 0.02);
}

TEST_CASE("A bridge or tunnel that parts from nothing is a ground road") {
    const Structure structure = GENERATE(Structure::bridge, Structure::tunnel);
    check_sound_ground(
        LevelProbe({{.line = {{-50, 0, 0}, {50, 0, 0}}, .structure = structure}, {.line = {{9, -50, 0}, {9, 50, 0}}}},
                   drawn_site(level_side)));
}

TEST_CASE("Buildings reach into the ground and are roofed") {
    Parcels parcels;
    parcels.buildings = {{.footprint = rectangle({-5, -4}, {7, 4}).outer, .height = 6, .storeys = 2},
                         {.footprint = {{20, 0}, {40, 0}, {40, 8}, {28, 8}, {28, 20}, {20, 20}},
                          .height = 30,
                          .storeys = 10,
                          .use = BuildingUse::tower}};
    const LevelProbe probe({}, drawn_site(level_side, hill), parcels);
    CHECK(probe.unsound_faces() == 0);
    CHECK(probe.area_of({"buildings"}) == Approx(12 * 8 + 20 * 8 + 8 * 12).margin(1));  // And a doorstep.
    CHECK_THAT(probe.top_material({1, 1}), Catch::Matchers::StartsWith("roof_") && !ContainsSubstring("flat"));
    CHECK(probe.top_material({24, 4}) == "roof_flat");
    CHECK(probe.obstacle(on_hill({-5.1, 1}, -0.5), on_hill({-4.9, 1}, -0.5))->layer == "buildings");
}

TEST_CASE("A house has a door and a shop a shopfront, on the side of the street") {
    const auto [use, material] = GENERATE(table<BuildingUse, std::string>({{BuildingUse::house, "door"},
                                                                           {BuildingUse::commercial, "wall_shopfront"},
                                                                           {BuildingUse::industrial, "door_roller"}}));
    const Building building{
        .footprint = rectangle({0, 0}, {16, 10}).outer, .height = 6, .storeys = 2, .use = use, .facing = {0, 1}};
    const LevelProbe probe({}, drawn_site(level_side), {.buildings = {building}});
    double front = 0, back = 0;
    for (const LevelFace& face : probe.faces()) {
        if (face.material == material) (face.area_normal().y > 0 ? front : back) += std::abs(face.area_normal().y);
    }
    CHECK(front > 2);
    CHECK(back == 0);
}

TEST_CASE("Open country has fields on the level, woods on the slopes, and hills beyond its edge") {
    constexpr double wide = 1200;
    Site site = drawn_site(wide, [](Vec2 p) { return std::max(0.0, 0.3 * p.x); });
    site.density = drawn_grid(wide, wide / 4, [](Vec2) { return 0; });
    const LevelProbe probe({}, site, {}, {.trees = {one_triangle()}});
    std::map<std::string, int> level, steep;
    for (int y = -550; y < 550; y += 10) {
        ++level[probe.top_material({-300.5, y + 0.5})];
        ++steep[probe.top_material({300.5, y + 0.5})];
    }
    CHECK(level["terrain_wheat"] + level["terrain_crop"] + level["terrain_earth"] > 30);
    CHECK(steep["terrain_wood"] == 110);
    REQUIRE(probe.scene().nodes.back().name == "woods");
    CHECK(probe.scene().nodes.back().children.size() > 4);
    CHECK(probe.open_edges() == 0);
    CHECK(probe.area_of({"skirt"}) == Approx(square(wide + 240) - square(wide)));
    CHECK(probe.hits({-wide / 2 - 110, 3})[0].height > 5);
}

TEST_CASE("A corner in a road becomes a curve, also where a bridge begins") {
    const City city = drawn_city({{.line = {{-150, 0, 0}, {-80, 0, 0}, {0, 25, 0}}},
                                  {.line = {{0, 25, 0}, {90, 20, 0}}, .structure = Structure::bridge}});
    const City rounded = scenery::with_bends_rounded(city);
    std::vector<Vec3> line = rounded.points;
    line.erase(std::unique(line.begin(), line.end()), line.end());
    CHECK(line.size() + 1 == rounded.points.size());  // The two streets still share their node.
    for (std::size_t i = 2; i < line.size(); ++i)
        CHECK(dot(unit(line[i] - line[i - 1]), unit(line[i - 1] - line[i - 2])) > std::cos(radians(5.1)));
}

TEST_CASE("Props stand on pavements and in parks, clear of junctions") {
    std::vector<DrawnStreet> streets;
    for (const double angle : {10, 100, 190}) streets.push_back(spoke({}, angle, 150, 9));
    for (DrawnStreet& street : streets) street.road_class = RoadClass::arterial;
    const Polygon park = rectangle({20, -150}, {120, -50});
    const LevelProbe probe(streets, drawn_site(level_side, hill), {.blocks = {{park, true}}},
                           {.trees = {one_triangle(), one_triangle()}, .lamps = {one_triangle()}});
    std::map<std::string, int> counts;
    for (const SceneNode& tile : probe.scene().nodes.back().children) {
        for (const SceneNode& prop : tile.children) {
            const Vec2 p = xy(prop.position);
            CHECK(prop.position.z == Approx(probe.hits(p)[0].height).margin(0.1));
            CHECK(length(p) > 12);
            ++counts[prop.name.substr(0, 4) + " on " + probe.top_material(p)];
            if (prop.name.starts_with("lamp"))
                CHECK(probe.top_material(p + direction(prop.heading) * 2) == "road_arterial");
        }
    }
    CHECK(counts.size() == 3);
    CHECK(counts["lamp on pavement"] == 12);
    CHECK(counts["tree on pavement"] > 30);
    CHECK(counts["tree on terrain"] == Approx(100 * 100 / square(18)).margin(8));
}

TEST_CASE("A junction at one end of a long road moves no prop at the other, though the road is turned round") {
    const auto far_props = [](std::vector<DrawnStreet> streets) {
        for (DrawnStreet& street : streets) street.road_class = RoadClass::arterial;
        const LevelProbe probe(streets, drawn_site(level_side, [](Vec2) { return 0; }), {},
                               {.trees = {one_triangle()}, .lamps = {one_triangle()}});
        std::set<std::pair<long, long>> places;
        for (const SceneNode& tile : probe.scene().nodes.back().children) {
            for (const SceneNode& prop : tile.children) {
                if (prop.position.x > 0 && std::abs(prop.position.y - 20) < 8)
                    places.emplace(std::lround(prop.position.x * 10), std::lround(prop.position.y * 10));
            }
        }
        return places;
    };
    const Vec3 west{-190, 20, 0}, junction{-150, 20, 0}, east{190, 20, 0};
    const auto before = far_props({{{west, east}}});
    CHECK(far_props({{{west, junction}}, {{east, junction}}, {{junction, {-150, 90, 0}}}}) == before);
    CHECK(before.size() > 15);
}

TEST_CASE("Without its roads the terrain has no holes") {
    const LevelProbe probe({spoke({}, 30, 100, 6)}, drawn_site(level_side, hill), {}, {.roads = false});
    CHECK(probe.area_of({"roads", "structures"}) == 0);
    CHECK(probe.scene().nodes[0].children[3].name == "terrain_1_1");
    CHECK(probe.area_of({"terrain"}) == Approx(level_side * level_side));
}
