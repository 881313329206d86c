// The files of --like.
#include <fmt/format.h>

#include "read/files.hpp"
#include "support/catch.hpp"

namespace citygen::test {
namespace {

// A road of about 1.1 km from south to north.
std::string road_at(double longitude, double latitude, const std::string& properties = "") {
    return feature("LineString", fmt::format("[[{0},{1}],[{0},{2}]]", longitude, latitude, latitude + 0.01),
                   properties);
}

}  // namespace

TEST_CASE("An example from anywhere is read in its own metres, and leaves the site alone") {
    const Scratch folder;
    const double latitude = GENERATE(-54.8, 0.0, 69.6);
    const Outcome maps = read({.like = {write_bytes(folder / "a.geojson", collection({road_at(-68.3, latitude)})),
                                        write_bytes(folder / "b.geojson", collection({road_at(179.9, latitude)}))}});
    CHECK_FALSE(maps.georeference);
    CHECK(maps.height.empty());
    REQUIRE(maps.like.size() == 2);
    for (const Example& example : maps.like)
        CHECK(distance(example.roads.at(0).line.front(), example.roads.at(0).line.back()) == Approx(1110).margin(7));
    CHECK(maps.like[1].attribution == "Streets modelled on b.geojson");
    CHECK(std::ranges::count(maps.notes, '\n') == 1);
    CHECK_THAT(maps.notes, ContainsSubstring("licence"));
}

TEST_CASE("An example from OpenStreetMap has its credit, a note on its licence, and the use of each road") {
    const Scratch folder;
    std::string xml = R"(<osm version="0.6"><node id="1" lat="38.7" lon="-9.1"/><node id="2" lat="38.71" lon="-9.1"/>)";
    int id = 0;
    for (const char* tag : {"residential", "motorway", "primary_link", "service"})
        xml += fmt::format(R"(<way id="{}"><nd ref="1"/><nd ref="2"/><tag k="highway" v="{}"/></way>)", ++id, tag);
    Path file = write_bytes(folder / "town.osm", xml + "</osm>");
    if (GENERATE(false, true)) file = convert_vectors(file, folder / "town.gpkg", {"lines"});
    const Outcome maps = read({.like = {file}});
    CHECK_THAT(maps.like.at(0).attribution, ContainsSubstring("© OpenStreetMap contributors"));
    CHECK_THAT(maps.notes, ContainsSubstring("OpenStreetMap may be bound by its licence"));
    std::vector<RoadUse> uses;
    std::ranges::transform(maps.like[0].roads, std::back_inserter(uses), &ExistingRoad::use);
    CHECK(uses == std::vector{RoadUse::general, RoadUse::motorway, RoadUse::ramp, RoadUse::service});
}

TEST_CASE("A city that was grown from an example passes its credit on") {
    const Scratch folder;
    const std::string ours = collection({road_at(3, 50)}, R"("citygen":{"attribution":"After <Ghent>"},)");
    CHECK(read({.like = {write_bytes(folder / "ours.geojson", ours)}}).like.at(0).attribution == "After <Ghent>");
}

TEST_CASE("Of a country, the busiest town is chosen and named") {
    const Scratch folder;
    const std::string country =
        collection({road_at(-4, 48), road_at(7.26, 43.7), road_at(7.27, 43.7), road_at(3, 50.6)});
    const Outcome maps = read({.like = {write_bytes(folder / "france.geojson", country)}});
    REQUIRE(maps.like.at(0).roads.size() == 2);
    CHECK(length(maps.like[0].roads[0].line[0]) < 3000);
    CHECK_THAT(maps.notes, ContainsSubstring("longitude 7.2") && ContainsSubstring("latitude 43.7"));
}

TEST_CASE("An example with no roads, or far too large, is refused by name") {
    const Scratch folder;
    CHECK_THAT(refusal({.like = {write_bytes(folder / "none.geojson", collection({}))}}),
               ContainsSubstring("none.geojson holds no roads"));
    const Path country = write_bytes(folder / "country.osm.pbf", "");
    std::filesystem::resize_file(country, 400'000'000);
    CHECK_THAT(refusal({.like = {country}}), ContainsSubstring("400 MB") && ContainsSubstring("osmium extract"));
}

}  // namespace citygen::test
