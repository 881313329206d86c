// Vector files, the text that they come in, and the way back from the plane.
#include <fmt/format.h>

#include "citygen/error.hpp"
#include "io/projection.hpp"
#include "io/text.hpp"
#include "read/folder.hpp"
#include "read/lines.hpp"
#include "support/catch.hpp"

namespace citygen::test {
namespace {

using namespace std::string_literals;

const std::string lake = "[[[3.69,50.99],[3.71,50.99],[3.71,51.01],[3.69,51.01],[3.69,50.99]]]";
const std::string avenue = "[[3.695,51],[3.7,51.001],[3.705,51]]";
const std::string in_metres = "[[-300,100],[400,-200]]";

}  // namespace

TEST_CASE("Text is read in every encoding and with every line end") {
    const Scratch scratch;
    const std::string bytes =
        GENERATE("{é\n東𝄞\n"s, "\xEF\xBB\xBF{é\r\n東𝄞\r\n"s, "{é\r東𝄞\r"s, encoded(u"\uFEFF{é\r\n東𝄞\r\n"s, false),
                 encoded(u"\uFEFF{é\n東𝄞\n"s, true), encoded(u"{é\n東𝄞\n"s, false), encoded(u"{é\n東𝄞\n"s, true),
                 encoded(U"\uFEFF{é\n東𝄞\n"s, false), encoded(U"\uFEFF{é\n東𝄞\n"s, true));
    CHECK(read_text(write_bytes(scratch / "text", bytes)) == "{é\n東𝄞\n");
}

TEST_CASE("What is not text is refused with the cause") {
    const Scratch scratch;
    CHECK_THROWS_WITH(read_text(write_bytes(scratch / "a", "é\nLi\xE8ge")),
                      ContainsSubstring("line 2, column 3 is not UTF-8"));
    CHECK_THROWS_WITH(read_text(write_bytes(scratch / "a", "\xFF\xFE{\0}"s)), ContainsSubstring("cut off"));
    CHECK_THROWS_WITH(read_text(write_bytes(scratch / "a", "II*\0\1\2"s)), ContainsSubstring("not text"));
    CHECK_THROWS_WITH(read_text(write_bytes(scratch / "a", "12345"), 4), ContainsSubstring("over the limit"));
    CHECK_THROWS_WITH(read_text(scratch / "missing"), ContainsSubstring("missing: no such file"));
    CHECK_THROWS_WITH(read_text(scratch.path()), ContainsSubstring("folder"));
}

TEST_CASE("Roads land in the same place from every format and CRS") {
    const Folder folder;
    Path file =
        folder.geojson(collection({feature("LineString", avenue, R"("name":"Rue de Liège","class":"arterial")")}));
    SECTION("GeoJSON") {}
    SECTION("with a byte-order mark, in any case and script") {
        file = write_bytes(folder.path() / u8"дороги 1.GeoJSON", "\xEF\xBB\xBF" + bytes_of(file));
    }
    SECTION("in UTF-16, under another extension") {
        const std::string narrow = bytes_of(file);
        const std::u16string text = u"\uFEFF" + Path(std::u8string(narrow.begin(), narrow.end())).u16string();
        file = write_bytes(folder / "roads.txt", encoded(text, false));
    }
    SECTION("with a crs member") { file = convert_vectors(file, folder / "a.geojson", {"-t_srs", "EPSG:3857"}); }
    SECTION("GeoPackage") { file = convert_vectors(file, folder / "a.gpkg", {"-t_srs", "EPSG:3035"}); }
    SECTION("FlatGeobuf") { file = convert_vectors(file, folder / "a.fgb"); }
    SECTION("a shapefile") { file = convert_vectors(file, folder / "a.shp", {"-t_srs", "EPSG:32631", "-dim", "XYZM"}); }
    SECTION("a zipped shapefile") {
        convert_vectors(file, folder / "a.shp");
        file = write_zip(folder / "a.zip", {folder / "a.shp", folder / "a.shx", folder / "a.dbf"});
    }
    SECTION("CSV") { file = convert_vectors(file, folder / "a.csv", {"-lco", "GEOMETRY=AS_WKT"}); }
    const Outcome maps = read(folder.roads(file));
    REQUIRE(maps.existing.size() == 1);
    const ExistingRoad& road = maps.existing[0];
    REQUIRE(road.line.size() == 3);
    CHECK(distance(road.line[2], on_plane({3.705, 51})) < 0.02);
    CHECK(road.name == "Rue de Liège");
    CHECK(road.road_class == RoadClass::arterial);
    CHECK(maps.notes.empty());
}

TEST_CASE("A road's attributes are read in our words and in OpenStreetMap's") {
    const Folder folder;
    const auto road = [&](const std::string& properties) {
        return folder.roads_in(collection({feature("LineString", avenue, properties)})).at(0);
    };
    CHECK(road("").road_class == RoadClass::street);
    CHECK(road(R"("class":"Highway")").road_class == RoadClass::highway);
    CHECK(road(R"("highway":"trunk_link")").road_class == RoadClass::highway);
    CHECK(road(R"("highway":["tertiary","residential"])").road_class == RoadClass::arterial);
    CHECK(road(R"("fclass":"secondary")").road_class == RoadClass::arterial);
    CHECK(road(R"("structure":"tunnel")").structure == Structure::tunnel);
    CHECK(road(R"("bridge":"viaduct")").structure == Structure::bridge);
    CHECK(road(R"("bridge":true)").structure == Structure::bridge);
    CHECK(road(R"("bridge":"F","tunnel":"T")").structure == Structure::tunnel);
    CHECK(road(R"("bridge":NaN,"tunnel":"building_passage")").structure == Structure::ground);
    CHECK(road(R"("layer":"-2")").layer == -2);
    CHECK(road(R"("name":"NaN \"Road\"")").name == "NaN \"Road\"");

    const Outcome maps = read(folder.roads(folder.geojson(collection(
        {feature("LineString", avenue, R"("highway":"footway")"), feature("LineString", avenue, R"("railway":"rail")"),
         feature("LineString", avenue, R"("class":"main")")}))));
    CHECK(maps.existing.size() == 1);
    CHECK_THAT(maps.notes, ContainsSubstring("2 of them") && ContainsSubstring("\"main\""));
}

TEST_CASE("Other text formats in other encodings get a note or the way out") {
    const Folder folder;
    const Outcome maps =
        read(folder.roads(write_bytes(folder / "a.csv", "WKT,name\n\"LINESTRING(3.7 51,3.71 51)\",Li\xE8ge\n")));
    CHECK(maps.existing.at(0).name == "Liège");
    CHECK_THAT(maps.notes, ContainsSubstring("Latin-1"));
    const std::string wide = encoded(u"\uFEFFname;WKT\n東;LINESTRING(3.7 51,3.71 51)\n"s, false);
    CHECK(read(folder.roads(write_bytes(folder / "a.csv", wide))).existing.at(0).name == "東");
    CHECK_THAT(refusal(folder.roads(write_bytes(folder / "a.gml", encoded(u"\uFEFF<gml/>"s, false)))),
               ContainsSubstring("save it as UTF-8"));
}

TEST_CASE("Roads, water and parks are picked from an OpenStreetMap extract") {
    const Folder folder;
    const auto way = [](int id, const char* nodes, const std::string& tags) {
        std::string text = fmt::format(R"(<way id="{}">)", id);
        for (const char node : std::string(nodes)) text += fmt::format(R"(<nd ref="{}"/>)", node);
        return text + tags + "</way>";
    };
    const Path extract = write_bytes(
        folder / "town.osm",
        R"(<?xml version="1.0"?><osm version="0.6"><node id="1" lon="3.7" lat="51"/><node id="2" lon="3.71" lat="51"/>)"
        R"(<node id="3" lon="3.7" lat="51.01"/><node id="4" lon="3.69" lat="51"/>)" +
            way(1, "24", R"(<tag k="highway" v="primary"/><tag k="bridge" v="yes"/><tag k="layer" v="1"/>)") +
            way(2, "13", R"(<tag k="man_made" v="pipeline"/>)") + way(3, "1231", R"(<tag k="natural" v="water"/>)") +
            way(4, "1341", R"(<tag k="leisure" v="park"/>)") + "</osm>");
    const Outcome maps =
        read({.population = folder.people, .water = extract, .obstacles = extract, .existing = extract});
    REQUIRE(maps.existing.size() == 1);
    CHECK(maps.existing[0].structure == Structure::bridge);
    CHECK(maps.existing[0].layer == 1);
    CHECK((covers(maps.water.polygons, {100, 100}) && !covers(maps.water.polygons, {-100, 100})));
    CHECK((covers(maps.obstacles.polygons, {-100, 100}) && !covers(maps.obstacles.polygons, {100, 100})));
}

TEST_CASE("Multi-part, empty, self-crossing and 3D geometries are read") {
    const Folder folder;
    SECTION("as roads") {
        const auto roads = folder.roads_in(collection(
            {feature("MultiLineString", "[" + avenue + ",[[3.7,51,20],[3.7,51,20],[3.7,51.002,25]]]"),
             feature("LineString", "[]"), feature("LineString", "[[3.7,51]]"), feature("Point", "[3.7,51]"),
             R"({"type":"Feature","properties":null,"geometry":null})",
             R"({"type":"Feature","geometry":{"type":"GeometryCollection","geometries":[{"type":"LineString","coordinates":)" +
                 avenue + "}]}}"}));
        REQUIRE(roads.size() == 3);
        CHECK(roads[1].line.size() == 2);
    }
    SECTION("as areas") {
        const std::string island =
            "[[3.699,50.999,1],[3.701,50.999,1],[3.701,51.001,1],[3.699,51.001,1],[3.699,50.999,1]]";
        const std::string bow_tie = "[[[3.715,50.99],[3.725,51.01],[3.725,50.99],[3.715,51.01],[3.715,50.99]]]";
        const std::string holed = lake.substr(0, lake.size() - 1) + "," + island + "]";
        const auto water = folder.water_in(collection({feature("MultiPolygon", "[" + holed + "," + bow_tie + "]"),
                                                       feature("Polygon", "[]"), feature("Polygon", "[[]]")}));
        CHECK(covers(water, {400, 0}));
        CHECK_FALSE(covers(water, {0, 0}));
        CHECK((covers(water, on_plane({3.716, 51})) && covers(water, on_plane({3.724, 51}))));
        CHECK_FALSE(covers(water, on_plane({3.72, 51.008})));
    }
    SECTION("alone, with no collection round them") {
        CHECK(covers(folder.water_in(R"({"type":"Polygon","coordinates":)" + lake + "}"), {0, 0}));
    }
    SECTION("and a closed line is an area") {
        CHECK(covers(folder.water_in(feature("LineString", lake.substr(1, lake.size() - 2))), {0, 0}));
    }
}

TEST_CASE("Shapes far larger than the site, or far from it, do no harm") {
    const Folder folder;
    const auto ocean =
        folder.water_in(collection({feature("Polygon", "[[[-180,-90],[180,-90],[180,51],[-180,51],[-180,-90]]]"),
                                    feature("Polygon", "[[[90,0],[95,0],[95,5],[90,0]]]")}));
    CHECK(ocean.size() == 1);
    for (const double longitude : {3.67, 3.7, 3.73}) {
        CHECK(covers(ocean, on_plane({longitude, 51}) - Vec2{0, 0.2}));
        CHECK_FALSE(covers(ocean, on_plane({longitude, 51}) + Vec2{0, 0.2}));
    }
    const auto roads = folder.roads_in(
        collection({feature("LineString", "[[3.7,51],[4.7,51]]"), feature("LineString", "[[9,40],[9,41]]")}));
    REQUIRE(roads.size() == 1);
    CHECK(distance(roads[0].line.back(), on_plane({4.7, 51})) < 0.02);
}

TEST_CASE("Shapes are read across 180°") {
    constexpr Georeference fiji{180, -16.8};
    const Folder folder(fiji);
    const auto roads = folder.roads_in(feature("LineString", "[[179.997,-16.8],[-179.997,-16.8]]"));
    CHECK(roads.at(0).line.size() == 2);
    CHECK(distance(roads[0].line.back(), on_plane({-179.997, -16.8}, fiji)) < 0.02);
    const auto sea = folder.water_in(feature("MultiPolygon",
                                             "[[[[170,-20],[180,-20],[180,-16.8],[170,-16.8],[170,-20]]],"
                                             "[[[-180,-20],[-170,-20],[-170,-16.8],[-180,-16.8],[-180,-20]]]]"));
    CHECK((covers(sea, {-500, -500}) && covers(sea, {500, -500}) && !covers(sea, {500, 500})));
    CHECK(length(read_lines_in_metres(folder.geojson(feature("LineString", "[[179.997,-16.8],[-179.997,-16.8]]")))
                     .at(0)
                     .line[0]) == Approx(320).margin(1));
}

TEST_CASE("Coordinates in metres are placed") {
    Folder folder;
    const auto first_point = [&](const std::string& text) { return folder.roads_in(text).at(0).line.at(0); };
    const auto ours = [](const std::string& origin) {
        return collection({feature("LineString", in_metres)},
                          R"("citygen":{"format":1,"crs":"local","origin":)" + origin + "},");
    };
    SECTION("from the centre of a painted map") {
        folder.paint();
        CHECK(first_point(feature("LineString", in_metres)) == Vec2{-300, 100});
        CHECK(first_point(feature("LineString", "[[-50,10],[60,20]]")) == Vec2{-50, 10});
        CHECK(first_point(ours("null")) == Vec2{-300, 100});
        CHECK(first_point(ours("[3.7,51]")) == Vec2{-300, 100});
        CHECK_THAT(read(folder.roads(folder.geojson(feature("LineString", "[[100,100],[4000,4000]]")))).notes,
                   ContainsSubstring("not from a corner"));
        CHECK_THAT(refusal(folder.roads(folder.geojson(feature("LineString", avenue)))),
                   ContainsSubstring("is in degrees"));
    }
    SECTION("from the origin that our own output names") {
        CHECK(distance(first_point(ours("[3.71,51]")), on_plane({3.71, 51}) + Vec2{-300, 100}) < 0.1);
        CHECK(first_point(ours("null")) == Vec2{-300, 100});
    }
    SECTION("in the coordinates of the map, with or without a CRS") {
        const std::string crs = GENERATE("EPSG:32631", "");
        folder.people = write_raster(folder / "utm.tif", {.bands = {all(1)}, .crs = crs});
        CHECK(distance(first_point(feature("LineString", "[[552100,5648500],[553000,5649000]]")), {100, 0}) < 2);
        CHECK(first_point(ours("null")) == Vec2{-300, 100});
    }
}

TEST_CASE("Lines alone get level land around them") {
    const Folder folder;
    const Outcome maps = read({.existing = folder.geojson(feature("LineString", avenue))});
    CHECK(maps.georeference.value().longitude == Approx(3.7));
    CHECK(bounds_of(maps.height).grown(-400).contains(maps.existing.at(0).line[0]));
    CHECK(value_at(maps.height, {0, 0}) > 0);
    CHECK(read({.existing = folder.geojson(feature("LineString", in_metres))}).existing.at(0).line[0] ==
          Vec2{-300, 100});
}

TEST_CASE("With no maps, the land is left to be invented") {
    CHECK(read({.size = 3000}).size == 3000);
    const Outcome boxed = read({.bbox = {{3.6, 50.95, 3.8, 51.05}}});
    CHECK(boxed.georeference);
    CHECK((boxed.height.empty() && boxed.population.empty()));
    CHECK(boxed.size.value() == Approx(14'000).epsilon(0.01));
}

TEST_CASE("A vector file that misses the site gets both extents") {
    const Folder folder;
    Path far = folder.geojson(feature("Polygon", "[[[51,3.7],[51.1,3.7],[51.1,3.8],[51,3.7]]]"));
    if (GENERATE(false, true)) far = convert_vectors(far, folder / "far.gpkg");
    const auto own_extent = ContainsSubstring("longitude 51.0000 to 51.1000");
    const auto site_extent = ContainsSubstring("site covers longitude 3.6");
    MapFiles files = folder.water(far);
    CHECK_THAT(refusal(files), own_extent && site_extent);
    files.bbox = {{3.68, 50.99, 3.72, 51.01}};
    CHECK_THAT(read(files).notes, own_extent && site_extent);
}

TEST_CASE("Bad GeoJSON is refused with the cause") {
    const Folder folder;
    const auto refusal_of = [&](const std::string& text) { return refusal(folder.roads(folder.geojson(text))); };
    const std::string good = feature("LineString", avenue);
    CHECK_THAT(refusal_of("{\r\n  \"é\": 1,\r\n  \"é\": [1 2]}"),
               ContainsSubstring("syntax error at line 3, column 11"));
    CHECK_THAT(refusal_of(collection({good, good}).substr(0, 200)), ContainsSubstring("cut off at line 3"));
    CHECK_THAT(refusal_of("{\"a\":" + std::string(100'000, '[')), ContainsSubstring("64 levels"));
    CHECK_THAT(refusal_of(R"({"streets": 5})"), ContainsSubstring("not GeoJSON"));
    CHECK_THAT(refusal_of(feature("LineString", "[[1e999,51],[3.7,51]]")), ContainsSubstring("too large"));
    CHECK_THAT(refusal_of(collection({R"({"type":"Feture","geometry":null})"})), ContainsSubstring("not \"Feature\""));
    CHECK_THAT(refusal_of(collection(std::vector(11, feature("Polygon", lake)))), ContainsSubstring("roads are lines"));
    CHECK_THAT(refusal(folder.water(folder.geojson(good))), ContainsSubstring("needs polygons"));
    CHECK_THAT(refusal(folder.roads(folder.people)), ContainsSubstring("not a vector file"));
    for (const std::string& bad :
         {feature("LineString", R"([["3.7",51],[3.7,51]])"), feature("LineString", "[[NaN,51],[3.7,51]]"),
          feature("LineString", "[[3.7],[3.7,51]]"), feature("LineString", "[3.7,51]"), feature("LineStrign", avenue),
          feature("LineString", lake), feature("MultiLineString", avenue)}) {
        CAPTURE(bad);
        CHECK_THAT(refusal_of(collection({good, bad})),
                   ContainsSubstring("cannot read") && ContainsSubstring("line 3"));
    }
    std::filesystem::resize_file(folder.geojson(good), 1'100'000'000);
    CHECK_THAT(refusal(folder.roads(folder / "drawn.geojson")), ContainsSubstring("limit of 1000 MB"));
}

TEST_CASE("A vector file that is cut off is refused") {
    const Folder folder;
    const std::string name = GENERATE("a.gpkg", "a.fgb", "a.shp", "a.kml");
    const Path whole = folder.geojson(collection(std::vector<std::string>(2000, feature("LineString", avenue))));
    const Path file = convert_vectors(whole, folder / name);
    REQUIRE(read(folder.roads(file)).existing.size() == 2000);
    CHECK_THAT(refusal(folder.roads(cut_off(file, 0.7))), ContainsSubstring(name + ": it is cut off or corrupt"));
}

TEST_CASE("A road file by itself is read in true metres, and its junctions hold") {
    const Folder folder;
    const Path file = folder.geojson(
        collection({feature("LineString", avenue), feature("LineString", "[[3.7,51.001],[3.7,51.009]]")}));
    const auto roads = read_lines_in_metres(convert_vectors(file, folder / "a.gpkg", {"-t_srs", "EPSG:3857"}));
    REQUIRE(roads.size() == 2);
    CHECK(roads[0].line[1] == roads[1].line[0]);
    CHECK(distance(roads[1].line.front(), roads[1].line.back()) == Approx(890).margin(0.1));
    const Path far_apart =
        folder.geojson(collection({feature("LineString", avenue), feature("LineString", "[[3.7,43],[3.7,43.001]]")}));
    CHECK(length(read_lines_in_metres(far_apart).at(0).line[0]) == Approx(445'000).epsilon(0.01));
    CHECK_THROWS_WITH(read_lines_in_metres(folder.geojson(collection({}))), ContainsSubstring("no roads"));
}

TEST_CASE("A projection agrees with PROJ to a millimetre") {
    const auto [centre, epsg] = GENERATE(table<Georeference, int>({{ghent, 4326},
                                                                   {ghent, 3035},
                                                                   {ghent, 3857},
                                                                   {{19, 70}, 4326},
                                                                   {{179.9, -16.8}, 4326},
                                                                   {{-179.9, -16.8}, 3857},
                                                                   {{0, 89.9}, 4326},
                                                                   {{-73.9, 40.7}, 2263}}));
    CAPTURE(centre.longitude, centre.latitude, epsg);
    const Projection projection(centre, epsg, Box{{-50e3, -50e3}, {50e3, 50e3}});
    std::vector<Vec2> points(2000);
    for (int i = 0; i < std::ssize(points); ++i) points[i] = direction(i) * (i * 35.0);
    const std::vector<Vec2> exact = transformed(points, plane_wkt(centre), fmt::format("EPSG:{}", epsg));
    parallel_for(points.size(), 100, [&](std::size_t i) { projection.apply({&points[i], 1}); });
    double worst = 0;
    for (std::size_t i = 0; i < points.size(); ++i) worst = std::max(worst, distance(points[i], exact[i]));
    CHECK(projection.in_degrees() == (epsg == 4326));
    CHECK(worst < (epsg == 4326 ? 1e-8 : 1e-3));
}

TEST_CASE("A projection that cannot be made is refused") {
    const Box bounds{{-100, -100}, {100, 100}};
    CHECK_THROWS_WITH(Projection(ghent, 99'999, bounds), ContainsSubstring("EPSG:99999 is not"));
    CHECK_THROWS_WITH(Projection(ghent, 4978, bounds), ContainsSubstring("EPSG:4978 is not"));
    CHECK_THROWS_WITH(Projection({93, 0}, 32631, bounds), ContainsSubstring("outside what EPSG:32631 can show"));
}

}  // namespace citygen::test
