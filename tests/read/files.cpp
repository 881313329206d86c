#include "read/files.hpp"

#include <cpl_string.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gdal.h>
#include <gdal_utils.h>
#include <ogr_spatialref.h>

#include "citygen/error.hpp"
#include "io/gdal.hpp"
#include "io/projection.hpp"
#include "io/text.hpp"

namespace citygen::test {
namespace {

OGRSpatialReference reference_for(const std::string& crs) {
    OGRSpatialReference reference;
    if (reference.SetFromUserInput(crs.c_str()) != OGRERR_NONE) throw std::invalid_argument(crs);
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

CPLStringList list_of(const std::vector<std::string>& words) {
    CPLStringList list;
    for (const std::string& word : words) list.AddString(word.c_str());
    return list;
}

void fill_band(GDALRasterBandH band, const RasterSpec& spec, const Pixels& pixels) {
    std::vector<double> values;
    for (int row = 0; row < spec.rows; ++row) {
        for (int column = 0; column < spec.columns; ++column) values.push_back(pixels(column, row));
    }
    if (GDALRasterIO(band, GF_Write, 0, 0, spec.columns, spec.rows, values.data(), spec.columns, spec.rows, GDT_Float64,
                     0, 0) != CE_None) {
        throw std::runtime_error("cannot fill a band");
    }
}

void describe_values(GDALRasterBandH band, const RasterSpec& spec) {
    if (spec.no_data) GDALSetRasterNoDataValue(band, *spec.no_data);
    if (spec.scale != 1) GDALSetRasterScale(band, spec.scale);
    if (spec.offset != 0) GDALSetRasterOffset(band, spec.offset);
    if (!spec.unit.empty()) GDALSetRasterUnitType(band, spec.unit.c_str());
    if (spec.palette.empty()) return;
    GDALColorTableH table = GDALCreateColorTable(GPI_RGB);
    for (int i = 0; const auto& [red, green, blue, alpha] : spec.palette) {
        const GDALColorEntry entry{red, green, blue, alpha};
        GDALSetColorEntry(table, i++, &entry);
    }
    GDALSetRasterColorTable(band, table);
    GDALDestroyColorTable(table);
}

}  // namespace

Pixels all(double value) {
    return [=](int, int) { return value; };
}

bool has_raster_type(const char* name) { return GDALGetDataTypeByName(name) != GDT_Unknown; }

RasterSpec picture(std::vector<Pixels> bands, int columns, int rows) {
    const std::size_t count = bands.size();
    return {.bands = std::move(bands),
            .columns = columns,
            .rows = rows,
            .type = "Byte",
            .crs = "",
            .geotransform = std::nullopt,
            .rgb = count >= 3,
            .alpha = count % 2 == 0,
            .format = "PNG"};
}

std::vector<Vec2> transformed(std::vector<Vec2> points, const std::string& from, const std::string& to) {
    const OGRSpatialReference source = reference_for(from), target = reference_for(to);
    const std::unique_ptr<OGRCoordinateTransformation> transform(OGRCreateCoordinateTransformation(&source, &target));
    for (Vec2& point : points) transform->Transform(1, &point.x, &point.y);
    return points;
}

GeoTransform centred_on(const RasterSpec& spec, Georeference centre, Vec2 across, Vec2 down) {
    const Vec2 middle = transformed({{centre.longitude, centre.latitude}}, "EPSG:4326", spec.crs)[0];
    const Vec2 corner = middle - across * (spec.columns / 2.0) - down * (spec.rows / 2.0);
    return {corner.x, across.x, down.x, corner.y, across.y, down.y};
}

RasterSpec sampled_field(RasterSpec spec, Georeference centre, const std::function<double(Vec2)>& field,
                         bool per_cell) {
    const GeoTransform& terms = *spec.geotransform;
    std::vector<Vec2> corners;
    for (int row = 0; row <= spec.rows; ++row) {
        for (int column = 0; column <= spec.columns; ++column) {
            corners.push_back(
                {terms[0] + column * terms[1] + row * terms[2], terms[3] + column * terms[4] + row * terms[5]});
        }
    }
    corners = transformed(std::move(corners), spec.crs, plane_wkt(centre));
    spec.bands = {[=, width = spec.columns + 1](int column, int row) {
        const Vec2 *top = &corners[row * width + column], *bottom = top + width;
        const double km2 = std::abs(cross(bottom[1] - top[0], bottom[0] - top[1])) / 2e6;
        return field(mix(top[0], bottom[1], 0.5)) * (per_cell ? km2 : 1);
    }};
    return spec;
}

Path write_raster(const Path& path, const RasterSpec& spec) {
    const GdalScope gdal;
    const int count = static_cast<int>(spec.bands.size());
    const Dataset memory(GDALCreate(gdal_driver("MEM"), "", spec.columns, spec.rows, count,
                                    GDALGetDataTypeByName(spec.type.c_str()), nullptr));
    const auto band = [&](int index) { return GDALGetRasterBand(memory.get(), index + 1); };
    for (int i = 0; i < count; ++i) {
        fill_band(band(i), spec, spec.bands[i]);
        if (spec.rgb && i < 3) GDALSetRasterColorInterpretation(band(i), static_cast<GDALColorInterp>(GCI_RedBand + i));
    }
    if (spec.alpha) GDALSetRasterColorInterpretation(band(count - 1), GCI_AlphaBand);
    describe_values(band(0), spec);
    if (spec.mask) {
        GDALCreateDatasetMaskBand(memory.get(), GMF_PER_DATASET);
        fill_band(GDALGetMaskBand(band(0)), spec, spec.mask);
    }
    if (auto terms = spec.geotransform) GDALSetGeoTransform(memory.get(), terms->data());
    if (!spec.crs.empty()) {
        OGRSpatialReference reference = reference_for(spec.crs);
        GDALSetSpatialRef(memory.get(), OGRSpatialReference::ToHandle(&reference));
    }
    Dataset(GDALCreateCopy(gdal_driver(spec.format.c_str()), utf8(path).c_str(), memory.get(), FALSE,
                           list_of(spec.options).List(), nullptr, nullptr))
        .reset();
    gdal.check("cannot make a test's raster");
    return path;
}

Path write_bytes(const Path& path, const std::string& bytes) {
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

Path write_blank_raster(const Path& path, int columns, int rows, const GeoTransform& geotransform) {
    return write_bytes(path, fmt::format(R"(<VRTDataset rasterXSize="{}" rasterYSize="{}"><SRS>EPSG:4326</SRS>
        <GeoTransform>{}</GeoTransform><VRTRasterBand dataType="Float32" band="1"/></VRTDataset>)",
                                         columns, rows, fmt::join(geotransform, ",")));
}

Path convert_vectors(const Path& from, const Path& to, const std::vector<std::string>& arguments) {
    register_all_formats();
    const GdalScope gdal;
    const Dataset source(GDALOpenEx(utf8(from).c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr));
    GDALDatasetH handle = source.get();
    GDALVectorTranslateOptions* options = GDALVectorTranslateOptionsNew(list_of(arguments).List(), nullptr);
    Dataset(GDALVectorTranslate(utf8(to).c_str(), nullptr, 1, &handle, options, nullptr)).reset();
    GDALVectorTranslateOptionsFree(options);
    gdal.check("cannot make a test's vector file");
    return to;
}

Path convert_raster(const Path& from, const Path& to, const char* format) {
    register_all_formats();
    const GdalScope gdal;
    const Dataset source(GDALOpen(utf8(from).c_str(), GA_ReadOnly));
    Dataset(GDALCreateCopy(gdal_driver(format), utf8(to).c_str(), source.get(), FALSE, nullptr, nullptr, nullptr))
        .reset();
    gdal.check("cannot make a test's raster");
    return to;
}

Path write_zip(const Path& path, const std::vector<Path>& members) {
    const GdalScope quiet;
    for (const Path& member : members) {
        CPLCopyFile(("/vsizip/" + utf8(path / member.filename())).c_str(), utf8(member).c_str());
    }
    return path;
}

Path cut_off(const Path& path, double share_kept) {
    std::filesystem::resize_file(path, static_cast<std::uintmax_t>(std::filesystem::file_size(path) * share_kept));
    return path;
}

std::string feature(const std::string& type, const std::string& coordinates, const std::string& properties) {
    return fmt::format(R"({{"type":"Feature","properties":{{{}}},"geometry":{{"type":"{}","coordinates":{}}}}})",
                       properties, type, coordinates);
}

std::string collection(const std::vector<std::string>& features, const std::string& members) {
    return fmt::format("{{\"type\":\"FeatureCollection\",{}\"features\":[\n{}\n]}}\n", members,
                       fmt::join(features, ",\n"));
}

Outcome read(const MapFiles& files) {
    std::string notes;
    PlacedMaps placed = read_maps(files, [&](std::string_view note) { notes.append(note) += '\n'; });
    return {std::move(placed.maps), placed.georeference, notes};
}

std::string refusal(const MapFiles& files) {
    try {
        read_maps(files);
        return "accepted";
    } catch (const Error& error) {
        return error.what();
    }
}

double total(const Grid& grid) {
    double sum = 0;
    for (const float value : grid.values) sum += std::isnan(value) ? 0 : value;
    return sum;
}

double share_of_no_data(const Grid& grid) {
    return static_cast<double>(std::ranges::count_if(grid.values, [](float value) { return std::isnan(value); })) /
           grid.values.size();
}

Vec2 centre_of_mass(const Grid& grid) {
    Vec2 sum;
    for (int row = 0; row < grid.rows; ++row) {
        for (int column = 0; column < grid.columns; ++column) {
            if (grid.at(column, row) > 0) sum += cell_centre(grid, column, row) * grid.at(column, row);
        }
    }
    return sum / total(grid);
}

}  // namespace citygen::test
