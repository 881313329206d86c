// OpenStreetMap, as its tools write it and as others convert it.
#include <bzlib.h>
#include <cpl_conv.h>
#include <fmt/format.h>

#include <protozero/pbf_writer.hpp>

#include "read/folder.hpp"
#include "read/lines.hpp"
#include "support/catch.hpp"

namespace citygen::test {
namespace {

using namespace std::string_literals;
using Line = std::vector<Vec2>;

std::string place(Vec2 metres) {
    const Vec2 degrees = transformed({metres}, plane_wkt(ghent), "EPSG:4326")[0];
    return fmt::format(R"(lon="{:.7f}" lat="{:.7f}")", degrees.x, degrees.y);
}

std::string tag(const std::string& key, const std::string& value) {
    return fmt::format(R"(<tag k="{}" v="{}"/>)", key, value);
}

// A file that is drawn in metres.
struct Drawn : Folder {
    std::string nodes, ways;
    std::vector<Vec2> known;
    int count = 0;

    // Gives the way as a member of a relation.
    std::string way(const Line& line, const std::string& tags = "") {
        ways += fmt::format(R"(<way id="{}">)", ++count);
        for (const Vec2 point : line) {
            const auto id = std::ranges::find(known, point) - known.begin() + 1;
            if (id > std::ssize(known))
                nodes += fmt::format(R"(<node id="{}" {}/>)", id, place(known.emplace_back(point)));
            ways += fmt::format(R"(<nd ref="{}"/>)", id);
        }
        ways += tags + "</way>";
        return fmt::format(R"(<member type="way" ref="{}" role=""/>)", count);
    }
    Path file(const std::string& more = "") const {
        return write_bytes(*this / "a.osm",
                           R"(<?xml version="1.0"?><osm version="0.6">)" + nodes + ways + more + "</osm>");
    }
    Outcome water_with(const std::string& more = "") const { return read(water(file(more))); }
};

std::string lake_of(const std::string& members) {
    return R"(<relation id="1">)" + members + tag("type", "multipolygon") + tag("natural", "water") + "</relation>";
}

Line square_at(Vec2 centre, double half) {
    Line ring = corners_of(Box{centre, centre}.grown(half));
    ring.push_back(ring.front());
    return ring;
}

const std::string two_nodes = R"(<node id="-1" lon="3.7" lat="51"/><node id="7" lon="3.71" lat="51"/>)";
const std::string road_tags = tag("highway", "primary_link") + tag("name", "Liège");
const std::string one_way = R"(<way id="-5"><nd ref="-1"/><nd ref="7"/>)" + road_tags + "</way>";
const std::string json_tags = R"("tags":{"highway":"primary_link","name":"Liège"})";

std::string document(const std::string& elements) { return "<osm version='0.6'>\n" + elements + "\n</osm>\n"; }

std::string bzipped(std::string text) {
    auto size = static_cast<unsigned>(text.size() + 1000);
    std::string packed(size, '\0');
    REQUIRE(BZ2_bzBuffToBuffCompress(packed.data(), &size, text.data(), text.size(), 1, 0, 0) == BZ_OK);
    return packed.substr(0, size);
}

// The same road, with the places of its nodes inside the way. The numbers are those of the format's fields.
std::string as_pbf() {
    const auto blob = [](const std::string& type, const std::string& content) {
        std::string body, header;
        protozero::pbf_writer(body).add_bytes(1, content);
        protozero::pbf_writer(header).add_string(1, type);
        protozero::pbf_writer(header).add_int32(3, static_cast<int>(body.size()));
        return "\0\0\0"s + static_cast<char>(header.size()) + header + body;
    };
    const auto pack = [](std::string& message, int field, const std::vector<int>& numbers, bool is_signed) {
        protozero::pbf_writer writer(message);
        is_signed ? writer.add_packed_sint64(field, numbers.begin(), numbers.end())
                  : writer.add_packed_uint32(field, numbers.begin(), numbers.end());
    };
    std::string header, strings, way, group, block;
    protozero::pbf_writer(header).add_string(4, "OsmSchema-V0.6");
    for (const char* text : {"", "highway", "primary_link", "name", "Liège"})
        protozero::pbf_writer(strings).add_string(1, text);
    protozero::pbf_writer(way).add_int64(1, -5);
    pack(way, 2, {1, 3}, false);
    pack(way, 3, {2, 4}, false);
    pack(way, 8, {-1, 8}, true);
    pack(way, 9, {510'000'000, 0}, true);
    pack(way, 10, {37'000'000, 100'000}, true);
    protozero::pbf_writer(group).add_message(3, way);
    protozero::pbf_writer(block).add_message(1, strings);
    protozero::pbf_writer(block).add_message(2, group);
    return blob("OSMHeader", header) + blob("OSMData", block);
}

}  // namespace

TEST_CASE("OpenStreetMap gives the same road from every tool") {
    const Folder folder;
    const std::string xml = document(two_nodes + one_way);
    const auto saved = [&](const char* name, const std::string& bytes) { return write_bytes(folder / name, bytes); };
    Path file = saved("a.osm", xml);
    SECTION("with negative ids") {}
    SECTION("with the way before its nodes, and again with no tags") {
        file = saved("a.xml", document(R"(<way id="-5"><nd ref="-1"/><nd ref="7"/></way>)" + one_way + two_nodes));
    }
    SECTION("with geometry inside the way") {
        file = saved(
            "export",
            document(
                R"(<note>x</note><way id="1"><center lat="1" lon="1"/><nd lon="3.7" lat="51"/><nd lon="3.71" lat="51"/>)" +
                road_tags + "</way>"));
    }
    SECTION("in UTF-16 that calls itself UTF-8") {
        const std::u16string wide = Path(std::u8string(xml.begin(), xml.end())).u16string();
        file = saved("a.osm", encoded(u"\uFEFF<?xml version='1.0' encoding='UTF-8'?>\r\n" + wide, true));
    }
    SECTION("as Overpass JSON") {
        file = saved("a.json",
                     R"({"version":0.6,"elements":[{"type":"way","id":1,"nodes":[1,2],)" + json_tags +
                         R"(},{"type":"node","id":2,"lon":3.71,"lat":51},{"type":"node","id":1,"lon":3.7,"lat":51}]})");
    }
    SECTION("as Overpass JSON with geometry") {
        file = saved("interpreter",
                     R"({"elements":[{"type":"way","id":1,"geometry":[{"lon":3.7,"lat":51},{"lon":3.71,"lat":51}],)" +
                         json_tags + "}]}");
    }
    SECTION("as PBF") { file = saved("a.osm.pbf", as_pbf()); }
    SECTION("as OPL") {
        file = saved("a.opl", "n1 x3.7 y51\nn2 x3.71 y51\nw1 Thighway=primary_link,name=Li%e8%ge Nn1,n2\n");
    }
    SECTION("in bzip2 of two streams") {
        file = saved("a.osm.bz2", bzipped(xml.substr(0, 50)) + bzipped(xml.substr(50)));
    }
    SECTION("in gzip") {
        file = folder / "a.osm.gz";
        CPLCopyFile(("/vsigzip/" + file.string()).c_str(), (folder / "a.osm").c_str());
    }
    SECTION("zipped") {
        file = write_zip(folder / "a.zip",
                         {GENERATE(true, false) ? file : saved("a.pbf", as_pbf()), saved("README.txt", "hello")});
    }
    const Outcome maps = read(folder.roads(file));
    REQUIRE(maps.existing.size() == 1);
    CHECK(distance(maps.existing[0].line.back(), on_plane({3.71, 51})) < 0.02);
    CHECK(maps.existing[0].name == "Liège");
    CHECK(maps.existing[0].road_class == RoadClass::highway);
    CHECK(maps.notes.empty());
    const Example example = read({.like = {file}}).like.at(0);
    CHECK(example.roads.at(0).use == RoadUse::ramp);
    CHECK_THAT(example.attribution, ContainsSubstring("OpenStreetMap contributors"));
    CHECK(metres_of(read_lines_in_metres(file)) == Approx(702).margin(0.1));
}

TEST_CASE("What an OpenStreetMap file has lost is told") {
    const Folder folder;
    const auto roads_with = [&](const std::string& more) {
        return folder.roads(write_bytes(folder / "a.osm", document(more)));
    };
    const auto way = [](const std::string& attributes, const std::string& nodes) {
        return "<way " + attributes + ">" + nodes + road_tags + "</way>";
    };
    const std::string both = R"(<nd ref="7"/><nd ref="-1"/>)";
    const Outcome maps = read(roads_with(
        two_nodes + one_way + way(R"(id="1" action="delete")", both) + way(R"(id="2" visible="false")", both) +
        way(R"(id="3")", both + R"(<nd ref="9"/>)") + way(R"(id="4")", R"(<nd ref="8"/><nd ref="9"/>)") +
        "<remark> runtime error: Query timed out </remark>"));
    CHECK(maps.existing.size() == 2);
    CHECK_THAT(maps.notes, ContainsSubstring("2 ways and relations") && ContainsSubstring("nodes are missing") &&
                               ContainsSubstring("no nodes in the file") && ContainsSubstring("Query timed out"));
    CHECK_THAT(refusal(roads_with(one_way)), ContainsSubstring("have no nodes in the file"));
    CHECK_THAT(read(folder.roads(write_bytes(folder / "a.json", R"({"elements":[{"type":"area"}]})"))).notes,
               ContainsSubstring("no node, way or relation"));
}

TEST_CASE("A bad OpenStreetMap file is refused with the cause") {
    const Folder folder;
    const auto refusal_of = [&](const char* name, const std::string& bytes) {
        return refusal(folder.roads(write_bytes(folder / name, bytes)));
    };
    const std::string xml = document(two_nodes + one_way);
    CHECK_THAT(refusal_of("a.osm", xml.substr(0, 100)), ContainsSubstring("cut off at line 2"));
    CHECK_THAT(refusal_of("a.osm", document(R"(<node id="1" lon="3,7" lat="51"/>)")),
               ContainsSubstring("lon is not a number at line 2"));
    CHECK_THAT(refusal_of("a.osm", document(R"(<node id="1" lon="3" lat="510"/>)")), ContainsSubstring("out of range"));
    CHECK_THAT(refusal_of("a.osc", "<osmChange/>"), ContainsSubstring("osmium apply-changes"));
    CHECK_THAT(refusal_of("a.osm", "<!DOCTYPE osm [<!ENTITY a 'b'>]><osm/>"), ContainsSubstring("entity"));
    CHECK_THAT(refusal_of("a.osm", "<?xml version='1.0'?>\n<!DOCTYPE html><p>Too many requests"),
               ContainsSubstring("web page"));
    CHECK_THAT(refusal_of("a.json", R"({"elements":[{"type":)"), ContainsSubstring("cut off at line 1"));
    CHECK_THAT(refusal_of("a.osm.bz2", bzipped(xml).substr(0, 90)), ContainsSubstring("cut off"));
    CHECK_THAT(refusal_of("a.pbf", as_pbf().substr(0, 90)), ContainsSubstring("cut off"));
}

TEST_CASE("The sea lies on the right of the coastline") {
    Drawn drawn;
    const std::string coast = tag("natural", "coastline");
    const Vec2 turn = direction(GENERATE(0, 1, 2, 3) * pi / 2);
    const auto at = [&](double x, double y) { return turned({x, y}, turn); };
    // It ends inside the site, and its ways are in no order.
    drawn.way({at(700, 0), at(500, 1500)}, coast);
    drawn.way({at(500, -1500), at(700, 0)}, coast);
    drawn.way(square_at(at(1400, 0), 200), coast);
    const auto sea = drawn.water_with().water.polygons;
    for (const double y : {-2000, -500, 1900}) {
        CHECK(covers(sea, at(1000, y)));
        CHECK_FALSE(covers(sea, at(300, y)));
    }
    CHECK_FALSE(covers(sea, at(1400, 0)));
    CHECK(covers(sea, at(1900, 0)));
}

TEST_CASE("An island alone has the sea all round it") {
    Drawn drawn;
    drawn.way(square_at({}, 1000), tag("natural", "coastline"));
    const auto sea = drawn.water_with().water.polygons;
    CHECK((covers(sea, {2000, 3000}) && covers(sea, {-1100, 0}) && !covers(sea, {900, 0})));
}

TEST_CASE("A river that is a line gets its width") {
    Drawn drawn;
    drawn.way({{0, -3000}, {0, 0}, {500, 3000}}, tag("waterway", "river") + tag("width", "60 m"));
    drawn.way({{-500, -3000}, {-500, 3000}}, tag("waterway", "canal"));
    drawn.way({{-900, -3000}, {-900, 3000}}, tag("waterway", "river") + tag("tunnel", "culvert"));
    drawn.way({{900, -3000}, {900, 3000}}, tag("waterway", "ditch"));
    const Outcome maps = drawn.water_with();
    const auto& water = maps.water.polygons;
    CHECK((covers(water, {28, -900}) && covers(water, {-27, 2}) && !covers(water, {32, -900})));
    CHECK((covers(water, {-504, 0}) && !covers(water, {-506, 0}) && !covers(water, {-900, 0}) &&
           !covers(water, {900, 0})));
    CHECK_THAT(maps.notes, ContainsSubstring("rivers that are lines") && ContainsSubstring("open lines are left out"));
}

TEST_CASE("A lake is put together from the ways of its relation") {
    Drawn drawn;
    std::string members = drawn.way({{-900, -900}, {900, -900}, {900, 900}});
    members += drawn.way({{-900, -900}, {-900, 900}, {900, 900}});
    members += drawn.way(square_at({}, 300));
    members += drawn.way(square_at({}, 100));
    const auto water = drawn.water_with(lake_of(members)).water.polygons;
    CHECK((covers(water, {600, 0}) && !covers(water, {200, 0}) && covers(water, {0, 0}) && !covers(water, {1000, 0})));

    std::string inside = R"(<member type="way" ref="99">)";
    for (const Vec2 corner : square_at({}, 500)) inside += "<nd " + place(corner) + "/>";
    CHECK(covers(Drawn().water_with(lake_of(inside + "</member>")).water.polygons, {400, 0}));
}

TEST_CASE("Water that the extract's edge has cut is kept") {
    Drawn drawn;
    std::string members = R"(<member type="way" ref="99" role="outer"/>)";
    SECTION("a river, between its two banks") {
        drawn.way(square_at({-1000, 0}, 100), tag("natural", "water"));
        members += drawn.way({{200, -2500}, {250, 0}, {200, 2500}});
        members += drawn.way({{500, -2500}, {550, 0}, {500, 2500}});
        const Outcome maps = drawn.water_with(lake_of(members));
        for (const double y : {-3000, 100, 2000}) {
            CHECK(covers(maps.water.polygons, {400, y}));
            CHECK_FALSE((covers(maps.water.polygons, {150, y}) || covers(maps.water.polygons, {600, y})));
        }
        CHECK_THAT(maps.notes, ContainsSubstring("cut off"));
    }
    SECTION("a large lake, on the side where no houses are") {
        const double side = GENERATE(-1, 1);
        drawn.way(square_at({1500 * side, 0}, 10), tag("building", "yes"));
        members += drawn.way({{1000 * side, -4000}, {1100 * side, 0}, {1000 * side, 4000}});
        const auto water =
            drawn
                .water_with(R"(<bounds minlon="3.67" minlat="50.97" maxlon="3.73" maxlat="51.03"/>)" + lake_of(members))
                .water.polygons;
        CHECK((covers(water, {-1500 * side, 0}) && covers(water, {900 * side, 0}) && !covers(water, {1300 * side, 0})));
    }
    SECTION("a pond with a gap in its outline") {
        drawn.way({{-2000, -2000}, {2000, 2000}}, tag("highway", "primary"));
        members += drawn.way({{500, -600}, {900, -600}, {900, -200}, {500, -200}, {500, -550}});
        const auto water = drawn.water_with(lake_of(members)).water.polygons;
        CHECK((covers(water, {700, -400}) && !covers(water, {300, -580})));
    }
}

TEST_CASE("The tags of a converted extract are obeyed") {
    Drawn drawn;
    drawn.way({{-1500, 0}, {1500, 0}}, tag("highway", "primary") + tag("bridge", "yes"));
    drawn.way({{-1500, 50}, {1500, 50}}, tag("route", "ferry"));
    drawn.way({{-1500, 90}, {1500, 90}}, tag("man_made", "pipeline"));
    drawn.way({{1800, -3500}, {1800, 3500}}, tag("natural", "coastline"));
    drawn.way(square_at({-1000, 1000}, 100), tag("natural", "water"));
    drawn.way(square_at({0, 1000}, 100), tag("building", "yes"));
    drawn.way(square_at({1000, 1000}, 100), tag("landuse", "residential"));
    drawn.way(square_at({0, -1000}, 100), tag("leisure", "park"));
    Path file = convert_vectors(drawn.file(), drawn / "a.gpkg");
    SECTION("by ogr2ogr") {}
    SECTION("by osmium, which writes a closed way twice") {
        const auto shape = [&](const Line& line, const std::string& tags) {
            std::string points;
            for (const Vec2 point : transformed(line, plane_wkt(ghent), "EPSG:4326"))
                points += fmt::format(",[{},{}]", point.x, point.y);
            points = "[" + points.substr(1) + "]";
            return feature("LineString", points, tags) +
                   (line.size() > 2 ? "," + feature("Polygon", "[" + points + "]", tags) : "");
        };
        file = drawn.geojson(collection({shape(square_at({1000, 1000}, 100), R"("landuse":"residential")"),
                                         shape({{-1500, 90}, {1500, 90}}, R"("man_made":"pipeline")"),
                                         shape({{-1500, 0}, {1500, 0}}, R"("highway":"primary","bridge":"yes")"),
                                         shape({{1800, -3500}, {1800, 3500}}, R"("natural":"coastline")"),
                                         shape(square_at({-1000, 1000}, 100), R"("natural":"water")"),
                                         shape(square_at({0, 1000}, 100), R"("building":"yes")"),
                                         shape(square_at({0, -1000}, 100), R"("leisure":"park")")}));
    }
    const Outcome maps = read({.population = drawn.people, .water = file, .obstacles = file, .existing = file});
    CHECK(metres_of(maps.existing) == Approx(3000).margin(0.1));
    CHECK(maps.existing.at(0).structure == Structure::bridge);
    CHECK((covers(maps.water.polygons, {-1000, 1000}) && covers(maps.water.polygons, {2000, 0})));
    CHECK(covers(maps.obstacles.polygons, {0, -1000}));
    for (const Vec2 dry : {Vec2{0, 1000}, Vec2{1000, 1000}})
        CHECK_FALSE((covers(maps.water.polygons, dry) || covers(maps.obstacles.polygons, dry)));
    CHECK_THAT(maps.notes, ContainsSubstring("not tagged as water"));
}

TEST_CASE("Obstacles that were picked by hand are all kept") {
    const Folder folder;
    const std::string square = "[[[3.69,50.99],[3.71,50.99],[3.71,51.01],[3.69,50.99]]]";
    const auto count = [&](const std::string& first, const std::string& second) {
        const Path file =
            folder.geojson(collection({feature("Polygon", square, first), feature("Polygon", square, second)}));
        return read({.population = folder.people, .obstacles = file}).obstacles.polygons.size();
    };
    CHECK(count(R"("leisure":"park")", R"("landuse":"forest")") == 2);
    CHECK(count(R"("building":"yes")", R"("building":"church")") == 2);
}

TEST_CASE("Rails, ferries and sea routes are not streets") {
    const Folder folder;
    const std::string line = "[[3.695,51],[3.705,51]]";
    const std::string other =
        GENERATE(R"("route":"ferry")", R"("subtype":"rail","class":"unknown")", R"("subtype":"water")",
                 R"("class":"subway")", R"("group":"searoutes")", R"("fclass":"tram")", R"("tags":{"railway":"rail"})");
    const std::string road = GENERATE(R"("subtype":"road","class":"unknown")", R"("group":"roads")",
                                      R"("highway":"primary","railway":"tram")", R"("route":"A12")");
    const Outcome maps = read(folder.roads(folder.geojson(
        collection({feature("LineString", line, other), feature("LineString", line, road + R"(,"name":"road")")}))));
    CAPTURE(other, road);
    REQUIRE(maps.existing.size() == 1);
    CHECK(maps.existing[0].name == "road");
    CHECK_THAT(maps.notes, ContainsSubstring("not roads for cars") && !ContainsSubstring("unknown class"));
}

}  // namespace citygen::test
