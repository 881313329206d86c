// Heights and masks whose numbers do not simply mean what they say.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <fmt/format.h>

#include "read/folder.hpp"
#include "support/catch.hpp"

namespace citygen::test {
namespace {

// It passes 256 m, where Terrarium's red changes.
double hill(int column, int row) { return 190 + 2.3 * column + 0.7 * row; }

RasterSpec encoded_hill(bool as_terrarium) {
    const auto digit = [=](int place) -> Pixels {
        return [=](int column, int row) {
            const double height = hill(column, row);
            return std::lround(as_terrarium ? (height + 32'768) * 256 : (height + 10'000) * 10) >> (8 * place) & 255;
        };
    };
    return picture({digit(2), digit(1), digit(0)});
}

// A river down the middle of the default raster, between two other values.
Pixels river_between(double in_west, double in_river, double in_east) {
    return [=](int column, int) { return column < 18 ? in_west : column < 22 ? in_river : in_east; };
}

struct Masks : Scratch {
    MapFiles files{.population = write_raster(*this / "p.tif", {.bands = {all(30)}})};

    bool marks_only_the_river(const Grid& mask) const {
        return !mask.empty() && value_at(mask, {0, 0}) > 0.5 && value_at(mask, west) < 0.5 &&
               value_at(mask, east) < 0.5;
    }
};

}  // namespace

TEST_CASE("Terrarium and Terrain-RGB are recognised, or named") {
    const Scratch scratch;
    const bool as_terrarium = GENERATE(true, false);
    MapFiles files{.height = write_raster(scratch / "a.png", encoded_hill(as_terrarium)), .size = 4000};
    SECTION("recognised") {
        CHECK_THAT(read(files).notes,
                   ContainsSubstring(as_terrarium ? "Terrarium" : "Terrain-RGB") && !ContainsSubstring("brightness"));
    }
    SECTION("named") { files.height_encoding = as_terrarium ? HeightEncoding::terrarium : HeightEncoding::terrain_rgb; }
    SECTION("whatever --height-range says") { files.height_range = {{0, 50}}; }
    const Grid height = read(files).height;
    for (int column = 0; column < 40; ++column) CHECK(height.at(column, 39) == Approx(hill(column, 0)).margin(0.051));
    files.height_encoding = HeightEncoding::shades;
    CHECK_THAT(read(files).notes, ContainsSubstring("brightness"));
}

TEST_CASE("A painting in colours is not taken for encoded heights") {
    const Scratch scratch;
    const auto ramp = [](int from) -> Pixels { return [=](int column, int) { return from + column / 2; }; };
    const RasterSpec spec =
        GENERATE_COPY(picture({ramp(120), ramp(120), ramp(120)}), picture({ramp(120), ramp(160), all(60)}),
                      picture({all(0), ramp(90), all(9)}));
    CHECK_THAT(read({.height = write_raster(scratch / "a.png", spec)}).notes,
               ContainsSubstring("black is taken as 0 m"));
}

TEST_CASE("EXR heights are read") {
    const Scratch scratch;
    const char* channel = GENERATE("Y", "R", "height");
    std::vector<float> values(40 * 40);
    for (int i = 0; i < 40 * 40; ++i) values[i] = static_cast<float>(hill(i % 40, i / 40));
    Imf::Header header(40, 40);
    header.channels().insert(channel, Imf::Channel(Imf::FLOAT));
    Imf::FrameBuffer buffer;
    buffer.insert(channel, Imf::Slice::Make(Imf::FLOAT, values.data(), header.dataWindow()));
    const Path file = scratch / "a.exr";
    {
        Imf::OutputFile out(file.c_str(), header);
        out.setFrameBuffer(buffer);
        out.writePixels(40);
    }
    CHECK(read({.height = file, .size = 4000}).height.at(7, 39) == Approx(hill(7, 0)));
    CHECK_THAT(refusal({.height = cut_off(file, 0.7)}), ContainsSubstring("cut off"));
}

TEST_CASE("A variable of a NetCDF file is found by its name, or named") {
    const Scratch scratch;
    const auto file_with = [&](const std::string& first, const std::string& second) {
        const auto band = [](int number, const std::string& name, int value) {
            return fmt::format(
                R"(<VRTRasterBand dataType="Float32" band="{}"><Metadata><MDI key="NETCDF_VARNAME">{}</MDI></Metadata>)"
                "<NoDataValue>{}</NoDataValue><HideNoDataValue>1</HideNoDataValue></VRTRasterBand>",
                number, name, value);
        };
        const Path plan =
            write_bytes(scratch / "a.vrt", R"(<VRTDataset rasterXSize="30" rasterYSize="30"><SRS>EPSG:4326</SRS>)"
                                           "<GeoTransform>3,0.001,0,51,0,-0.001</GeoTransform>" +
                                               band(1, first, 20) + band(2, second, 70) + "</VRTDataset>");
        return convert_raster(plan, scratch / (first + ".nc"), "netCDF");
    };
    CHECK(value_at(read({.height = file_with("error", "elevation")}).height, {0, 0}) == 70);
    const Path doubtful = file_with("a", "b");
    CHECK_THAT(refusal({.height = doubtful}), ContainsSubstring("a1, b2") && ContainsSubstring("NETCDF:"));
    for (const char* form : {"NETCDF:\"{}\":b2", "NETCDF:{}:b2"})
        CHECK(value_at(read({.height = fmt::format(fmt::runtime(form), doubtful.string())}).height, {0, 0}) == 70);
    CHECK_THAT(refusal({.height = "NETCDF:" + doubtful.string() + ":c"}), ContainsSubstring("no such map"));
    CHECK(total(read({.population = doubtful, .population_field = "a1"}).population) == Approx(900 * 20));
}

TEST_CASE("An ASCII grid may hold nan") {
    const Scratch scratch;
    const std::string nan = GENERATE("nan", "NaN", "-nan", "NA");
    const std::string header = "ncols 3\nnrows 3\nxllcorner 550000\nyllcorner 5650000\ncellsize 100\n" +
                               std::string(GENERATE("", "NODATA_value nan\n"));
    const Path file = write_bytes(scratch / "a.asc", header + nan + " 52 53\n54 " + nan + " 56\n57 58 59\n");
    const Grid height = read({.height = file}).height;
    CHECK((std::isnan(height.at(0, 2)) && std::isnan(height.at(1, 1))));
    CHECK(total(height) == 52 + 53 + 54 + 56 + 57 + 58 + 59);
    write_bytes(scratch / "a.prj", plane_wkt(ghent));
    CHECK(read({.height = file}).georeference);
}

TEST_CASE("No data at the edge, beside low ground, is the sea") {
    const Scratch scratch;
    const auto island = [&](double shore_height, bool is_lake = false) {
        const Pixels heights = [=](int column, int row) {
            const double out = distance({1.0 * column, 1.0 * row}, {20, 15}) - 8;
            return (out > 0) != is_lake ? NAN : shore_height + std::abs(out) * 5;
        };
        return MapFiles{.height = write_raster(scratch / "h.tif", {.bands = {heights}})};
    };
    const Outcome maps = read(island(2));
    for (const Vec2 at_sea : {Vec2{1500, 0}, bounds_of(maps.height).low}) {
        CHECK(value_at(maps.water.mask, at_sea) == 1);
        CHECK(value_at(maps.height, at_sea) == 0);
    }
    CHECK(value_at(maps.water.mask, {0, 0}) == 0);
    CHECK_THAT(maps.notes, ContainsSubstring("taken as the sea"));

    MapFiles files;
    SECTION("but not beside high ground") { files = island(300); }
    SECTION("nor inland") { files = island(2, true); }
    SECTION("nor below a sea level that is given") { (files = island(2)).sea_level = -1000; }
    SECTION("nor where people live") {
        (files = island(2)).population = write_raster(scratch / "p.tif", {.bands = {all(30)}});
    }
    SECTION("nor where the map only ends") {
        files = {.population = write_raster(scratch / "p.tif", {.bands = {halves(30, 0)}}),
                 .height = write_raster(scratch / "h.tif", {.bands = {all(2)}, .columns = 20})};
    }
    CHECK(read(files).water.empty());
}

TEST_CASE("A height range that runs downwards gets a note") {
    const Scratch scratch;
    const Outcome maps =
        read({.height = write_raster(scratch / "a.png", picture({halves(0, 255)})), .height_range = {{300, 0}}});
    CHECK(value_at(maps.height, west) == 300);
    CHECK_THAT(maps.notes, ContainsSubstring("--height-range 300,0 makes black the highest"));
}

TEST_CASE("A river is found in every kind of mask") {
    Masks masks;
    RasterSpec spec{.type = "Byte"};
    SECTION("blue on white") { spec = picture({river_between(255, 0, 255), river_between(255, 80, 255), all(255)}); }
    SECTION("pale blue between a park and a town") {
        spec = picture({river_between(200, 170, 242), river_between(250, 211, 239), river_between(204, 223, 233)});
    }
    SECTION("red on white") { spec = picture({all(255), river_between(255, 0, 255), river_between(255, 0, 255)}); }
    SECTION("blue in a palette") {
        spec = picture({river_between(0, 1, 0)});
        spec.palette = {{255, 255, 255, 255}, {0, 0, 200, 255}};
    }
    SECTION("WorldCover") { spec.bands = {river_between(10, 80, 50)}; }
    SECTION("NLCD") { spec.bands = {river_between(41, 11, 22)}; }
    SECTION("CORINE") { spec = {.bands = {river_between(112, 511, 311)}, .type = "Int16"}; }
    SECTION("an undeclared 255") { spec.bands = {river_between(0, GENERATE(1, 98), 255)}; }
    SECTION("classes that are named") {
        spec.bands = {river_between(2, 5, 8)};
        masks.files.water_values = {5, 6};
    }
    masks.files.water = write_raster(masks / "mask", spec);
    CHECK(masks.marks_only_the_river(read(masks.files).water.mask));
}

TEST_CASE("Classes whose meaning is not known must be named") {
    Masks masks;
    masks.files.obstacles = write_raster(masks / "a.tif", {.bands = {river_between(10, 50, 80)}, .type = "Byte"});
    CHECK_THAT(refusal(masks.files), ContainsSubstring("10,50,80") && ContainsSubstring("--obstacle-values"));
    masks.files.obstacle_values = {50};
    CHECK(masks.marks_only_the_river(read(masks.files).obstacles.mask));
    masks.files.water = write_raster(masks / "b.tif", {.bands = {river_between(2, 1, 7)}, .type = "Byte"});
    CHECK_THAT(refusal(masks.files), ContainsSubstring("1,2,7") && ContainsSubstring("--water-values"));
}

}  // namespace citygen::test
