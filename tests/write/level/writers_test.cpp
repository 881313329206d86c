#include <cstring>
#include <nlohmann/json.hpp>

#include "citygen/config.hpp"
#include "site/site.hpp"
#include "support/catch.hpp"
#include "support/drawn.hpp"
#include "support/scratch.hpp"
#include "write/level/gltf.hpp"
#include "write/level/level_of.hpp"
#include "write/level/obj.hpp"
#include "write/level/whole_level.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

// One triangle, where it is and again 10 m to the north, turned left and doubled.
Scene two_signs() {
    Scene scene{.materials = {{.name = "unused"}, {.name = "red \"paint\"\nf 1", .texture = {1, 1, {0xff0000}}}},
                .meshes = {{.name = "sign"}},
                .nodes = {{"first", 0}, {"second", 0, {0, 10, 0}, pi / 2, 2}}};
    add_face(part_of(scene.meshes[0], 1), std::array{Vec3{0, 0, 3}, Vec3{1, 0, 3}, Vec3{0, 2, 3}});
    return scene;
}

nlohmann::json document_of(const std::filesystem::path& file) {
    const std::string bytes = bytes_of(file);
    std::array<std::uint32_t, 5> header{};
    std::memcpy(header.data(), bytes.data(), sizeof header);
    REQUIRE(header[2] == bytes.size());
    return nlohmann::json::parse(bytes.substr(sizeof header, header[3]));
}

Site crowded_site(double side) {
    Site site;
    site.density = drawn_grid(side, side / 10, [](Vec2) { return 8000; });
    site.bounds = bounds_of(site.density);
    return site;
}

}  // namespace

TEST_CASE("A .glb file has Y up, shares a mesh between its instances, and keeps names as text") {
    const Scratch folder;
    write_glb(two_signs(), folder / "signs.glb");
    const nlohmann::json document = document_of(folder / "signs.glb");
    CHECK(document["meshes"].size() == 1);
    CHECK(document["accessors"][0]["min"].dump() == "[0.0,3.0,-2.0]");
    CHECK(document["nodes"][1]["translation"].dump() == "[0.0,0.0,-10.0]");
    CHECK(document["nodes"][1]["rotation"][1].get<double>() == Approx(std::sqrt(0.5)));
    CHECK(document["materials"][0]["name"].get<std::string>() == two_signs().materials[1].name);
}

TEST_CASE("An empty scene has none of the empty lists that glTF forbids") {
    const Scratch folder;
    write_glb({}, folder / "empty.glb");
    CHECK(document_of(folder / "empty.glb").size() == 3);
}

TEST_CASE("An .obj file copies each instance into place, and names its companions in one word") {
    const Scratch folder;
    write_obj(two_signs(), folder / "my signs.obj");
    const std::string text = bytes_of(folder / "my signs.obj");
    CHECK_THAT(text, ContainsSubstring("\nv -4 6 -10\n") && ContainsSubstring("\nf 4/4/4 5/5/5 6/6/6\n"));
    CHECK_THAT(text, ContainsSubstring("mtllib my_signs.mtl\n") && !ContainsSubstring("\nf 1\n"));
    CHECK_THAT(bytes_of(folder / "my_signs.mtl"), ContainsSubstring("map_Kd my_signs_red__paint__f_1.png"));
    CHECK(bytes_of(folder / "my_signs_red__paint__f_1.png").substr(1, 3) == "PNG");
}

TEST_CASE("A level that no .glb file could hold is refused from its site alone") {
    CHECK_NOTHROW(check_glb(crowded_site(20'000), {}, level_layers));
    CHECK_THROWS_WITH(check_glb(crowded_site(80'000), {}, level_layers), ContainsSubstring("--kit"));
    CHECK_NOTHROW(check_glb(crowded_site(80'000), {}, {.terrain = true}));
}

TEST_CASE("A level's trees may come from the user's grammar") {
    const Scratch folder;
    std::ofstream(folder / "pole.lsys") << "styles: chalk #ffffff\naxiom: pole\npole = cylinder 4\n";
    Config config;
    config.props.tree_grammar = (folder / "pole.lsys").string();
    const City city = drawn_city({{.line = {{-90, 0, 0}, {90, 0, 0}}, .road_class = RoadClass::arterial}});
    write_level_glb({city, crowded_site(300), config, Parcels{}, level_layers}, folder / "city.glb");
    CHECK_THAT(document_of(folder / "city.glb")["materials"].dump(),
               ContainsSubstring("tree_chalk") && !ContainsSubstring("tree_bark") && ContainsSubstring("lamp_metal"));
}
