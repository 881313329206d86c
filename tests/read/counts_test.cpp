// People in tables, polygons and points.
#include <fmt/format.h>

#include "read/folder.hpp"
#include "read/table/numbers.hpp"
#include "support/catch.hpp"

namespace citygen::test {
namespace {

using namespace std::string_literals;

// 30 by 20 cells of 0.001°, with 5 people in each but for 1234.5 in the north-east. `row` takes longitude, latitude and
// people.
std::string grid_rows(const std::string& row, char decimal_mark = '.') {
    const auto number = [&](double value, int decimals) {
        std::string text = fmt::format("{:.{}f}", value, decimals);
        std::ranges::replace(text, '.', decimal_mark);
        return text;
    };
    std::string text;
    for (int column = 0; column < 30; ++column) {
        for (int line = 0; line < 20; ++line) {
            const bool is_peak = column == 29 && line == 19;
            text += fmt::format(fmt::runtime(row), number(3.6855 + column * 0.001, 4),
                                number(50.9905 + line * 0.001, 4), is_peak ? number(1234.5, 1) : "5");
        }
    }
    return text;
}
constexpr double grid_people = 599 * 5 + 1234.5;

std::string box_at(double west_side, double south, double side) {
    return fmt::format("[[{0},{1}],[{2},{1}],[{2},{3}],[{0},{3}],[{0},{1}]]", west_side, south, west_side + side,
                       south + side);
}

double density_at(const Outcome& maps, Vec2 degrees) {
    return value_at(maps.population, on_plane(degrees, *maps.georeference)) / square(maps.population.cell / 1000);
}

}  // namespace

TEST_CASE("A number is read with either decimal mark, and with groups of digits") {
    for (const char* text : {"1234.5", "1,234.5", "1 234.5", "1'234.5", "+1.2345e3"})
        CHECK(parse_number(text, '.') == 1234.5);
    for (const char* text : {"-1234,5", "-1.234,5", "\u22121\u00A0234,5"}) CHECK(parse_number(text, ',') == -1234.5);
    for (const char* text : {"", "-", "1,23", "0,123", "1,2345", "12 34", "nan", "1e999", "--1", "5 m"})
        CHECK_FALSE(parse_number(text, '.'));
}

TEST_CASE("A table gives the same people however it is saved") {
    const Scratch scratch;
    const std::string plain = "lon,lat,population\n" + grid_rows("{0},{1},{2}\n");
    std::string text = plain, name = "a.csv";
    SECTION("with latitude first") { text = "Lat,Lon,Population\n" + grid_rows("{1},{0},{2}\n"); }
    SECTION("among other columns") {
        text = "id,POP,place,Latitude (deg),area,LONGITUDE\n" + grid_rows("#7,{2},\"Ghent, \"\"old\"\"\",{1},3,{0}\n");
    }
    SECTION("with semicolons and decimal commas") {
        text = "sep=;\r\nlon;lat;Einwohner\r\n" + grid_rows("{0};{1};{2}\r\n", ',');
    }
    SECTION("with decimal commas in quotes") { text = "lon,lat,pop\n" + grid_rows("\"{0}\",\"{1}\",\"{2}\"\n", ','); }
    SECTION("with tabs") { text = "lon\tlat\tpop\r" + grid_rows("{0}\t{1}\t{2}\r"), name = "a.txt"; }
    SECTION("with spaces") { text = "#  lon lat  z\n" + grid_rows("  {0}  {1} {2}\n"), name = "a.xyz"; }
    SECTION("with no header") { text = grid_rows("{0} {1} {2}\n"), name = "a.xyz"; }
    SECTION("under a title") { text = "Census 2021, by lon, lat\n,,\n\n" + plain + "\nTotal,30600,4229.5\n"; }
    SECTION("with a byte-order mark") { text = "\xEF\xBB\xBF" + plain; }
    SECTION("in UTF-16") { text = encoded(u"\uFEFF" + std::u16string(plain.begin(), plain.end()), false); }
    SECTION("in Latin-1") { text = "lon,lat,Poblaci\xF3n,year\n" + grid_rows("{0},{1},{2},2020\n"); }
    Path file = write_bytes(scratch / name, text);
    SECTION("zipped") { file = write_zip(scratch / "a.zip", {file}); }
    SECTION("as a spreadsheet") { file = convert_vectors(file, scratch / "a.xlsx", {"-f", "XLSX"}); }
    const Outcome maps = read({.population = file});
    CHECK(maps.georeference.value().longitude == Approx(3.7));
    CHECK(maps.georeference.value().latitude == Approx(51));
    CHECK(total(maps.population) == Approx(grid_people));
    CHECK(distance(centre_of_mass(maps.population), {296, 307}) < 15);
    CHECK(maps.population.values == read({.population = write_bytes(scratch / "plain.csv", plain)}).population.values);
}

TEST_CASE("A census grid in metres is placed by its codes, or by a .prj file") {
    const Scratch scratch;
    const auto census = [&](const std::string& header, const std::string& row) {
        std::string text = header;
        for (int x = 3'880'000; x < 3'881'000; x += 100) {
            for (int y = 3'120'000; y < 3'121'000; y += 100) {
                if (x != 3'880'500)
                    text += fmt::format(fmt::runtime(row), x, y, x + 50, y + 50, y == 3'120'000 ? "1.200" : "30");
            }
        }
        return read({.population = write_bytes(scratch / "a.csv", text)});
    };
    const Outcome unplaced = census("x_mp_100m;y_mp_100m;Einwohner\n", "{2};{3};{4}\n");
    CHECK(total(unplaced.population) == 9 * (1200 + 9 * 30));
    CHECK(unplaced.population.at(5, 5) == 0);
    CHECK_THAT(unplaced.notes, ContainsSubstring(".prj") && ContainsSubstring("1.234 is read as 1234"));

    const Vec2 centre = transformed({{3'880'500, 3'120'500}}, "EPSG:3035", "EPSG:4326")[0];
    CHECK(census("GRD_ID;TOT_P\n", "CRS3035RES100mN{1}E{0};{4}\n").georeference.value().longitude == Approx(centre.x));
    write_bytes(scratch / "a.prj", "EPSG:3035\n");
    CHECK(census("y;x;pop\n", "{3};{2};{4}\n").georeference.value().latitude == Approx(centre.y));
}

TEST_CASE("Doubt about a table is told, and --population-field settles it") {
    const Scratch scratch;
    const auto table = [&](const std::string& text) {
        return MapFiles{.population = write_bytes(scratch / "a.csv", text)};
    };
    MapFiles files = table("lon,lat,pop_2015,pop_2020\n" + grid_rows("{0},{1},1,{2}\n"));
    CHECK_THAT(refusal(files), ContainsSubstring("pop_2015, pop_2020") && ContainsSubstring("--population-field"));
    files.population_field = "POP_2020";
    CHECK(total(read(files).population) == Approx(grid_people));
    files.population_field = "people";
    CHECK_THAT(refusal(files), ContainsSubstring("no field 'people'") && ContainsSubstring("pop_2020"));

    const std::string rows = grid_rows("{0},{1},{2}\n");
    CHECK_THAT(read(table("lon,lat,bel_general_2020\n" + rows)).notes, ContainsSubstring("'bel_general_2020'"));
    CHECK_THAT(read(table("lon,lat,pop\n" + rows + "3.7005,51.0005,<5\n3.7005,51.0005,-1\n")).notes,
               ContainsSubstring("1 of them, from line 602") && ContainsSubstring("below 0"));
    CHECK_THAT(refusal(table("lon,lat,pop\n" + rows + "3,7,51,0,5\n")),
               ContainsSubstring("line 602 has 5 cells for 3 columns"));
    CHECK_THAT(refusal(table("town,code,men,women\nGhent,1,2,3\n")),
               ContainsSubstring("lon and lat") && ContainsSubstring("town, code, men"));
}

TEST_CASE("A table of heights is a raster, with its columns found by name") {
    const Scratch scratch;
    const Grid height =
        read({.height = write_bytes(scratch / "a.csv", "Elevation,Lat,Lon\n" + grid_rows("{2},{1},{0}\n"))}).height;
    CHECK(value_at(height, {0, 0}) == 5);
    CHECK(value_at(height, {1020, 1050}) > 500);
    CHECK_THAT(refusal({.height = write_bytes(scratch / "a.csv", "x,y,z\n0,0,1\n900,40,1\n333,700,1\n71,13,1\n")}),
               ContainsSubstring("not on a grid"));
}

TEST_CASE("People in polygons are shared out by area, and their total is kept") {
    const Folder folder;
    const std::string holed = "[" + box_at(3.68, 50.99, 0.02) + "," + box_at(3.685, 50.995, 0.01) + "]";
    const std::string two_parts = "[[" + box_at(3.7, 50.99, 0.01) + "],[" + box_at(3.71, 51, 0.01) + "]]";
    Path file = folder.geojson(
        collection({feature("Polygon", holed, R"("h3":"88a","area":9,"population":"3000")"),
                    feature("MultiPolygon", two_parts, R"("area":9,"population":8000)"),
                    feature("Polygon", "[" + box_at(3.715, 50.992, 1e-5) + "]", R"("area":9,"population":7)")}));
    SECTION("GeoJSON") {}
    SECTION("a GeoPackage in web Mercator") {
        file = convert_vectors(file, folder / "a.gpkg", {"-t_srs", "EPSG:3857"});
    }
    SECTION("a table of WKT") {
        file = convert_vectors(file, folder / "a.csv", {"-lco", "GEOMETRY=AS_WKT", "-lco", "SEPARATOR=SEMICOLON"});
    }
    const Outcome maps = read({.population = file});
    constexpr double square_km = 0.702 * 1.1125;  // of 0.01° each way
    CHECK(total(maps.population) == Approx(11'007));
    CHECK(density_at(maps, {3.682, 51}) == Approx(1000 / square_km).epsilon(0.005));
    CHECK(density_at(maps, {3.715, 51.005}) == Approx(4000 / square_km).epsilon(0.005));
    CHECK(density_at(maps, {3.69, 51}) == Approx(0).margin(0.01));
    CHECK(total(read({.population = file, .bbox = {{3.701, 50.992, 3.706, 50.997}}}).population) ==
          Approx(1000).epsilon(0.02));
    CHECK(total(read({.population = file, .population_unit = PopulationUnit::km2}).population) ==
          Approx((3000 * 3 + 8000 * 2) * square_km).epsilon(0.002));
}

TEST_CASE("People at scattered points are spread round them") {
    const Folder folder;
    std::vector<std::string> points{feature("Point", "[3.74,51.02]", R"("POP20":3)")};
    for (int i = 0; i < 12; ++i) {
        const Vec2 place = Vec2{3.7, 51} + direction(i * 2.4) * (0.003 * std::sqrt(i));
        points.push_back(feature("Point", fmt::format("[{},{}]", place.x, place.y), R"("POP20":1000)"));
    }
    const Outcome maps = read({.population = folder.geojson(collection(points))});
    CHECK(total(maps.population) == Approx(12'003));
    CHECK(density_at(maps, {3.701, 51.001}) > 2000);
    CHECK(density_at(maps, {3.701, 51.001}) < 10'000);
    CHECK(density_at(maps, {3.73, 51.015}) == 0);
    CHECK(
        total(read({.population = folder.geojson(feature("Point", "[3.7,51]", R"("population":20000)"))}).population) ==
        Approx(20'000));
}

TEST_CASE("Far too few people get a note that names --people") {
    const Scratch scratch;
    MapFiles files{.population = write_raster(scratch / "shares.tif", {.bands = {halves(0.2, 1)}})};
    CHECK_THAT(read(files).notes, ContainsSubstring("720 people") && ContainsSubstring("--people"));
    files.people = 30'000;
    CHECK(read(files).notes.empty());
}

}  // namespace citygen::test
