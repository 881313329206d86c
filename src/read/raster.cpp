#include "read/raster.hpp"

#include <cpl_string.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include <array>

#include "io/text.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

using namespace std::string_view_literals;

constexpr double foot = 0.3048, survey_foot = 1200.0 / 3937;  // metres
constexpr std::array picture_formats{"PNG"sv, "JPEG"sv, "BMP"sv, "GIF"sv, "WEBP"sv};

GDALRasterBandH first_band(const Raster& raster) { return GDALGetRasterBand(raster.source.dataset.get(), 1); }

[[noreturn]] void refuse_without_bands(const Source& source) {
    if (const char* part = GDALGetMetadataItem(source.dataset.get(), "SUBDATASET_1_NAME", "SUBDATASETS")) {
        throw Error(
            fmt::format("{} holds several maps; take one out, as in: gdal_translate '{}' map.tif", source.name, part));
    }
    throw Error(fmt::format("{} is a vector file, but a raster is needed; gdal_rasterize makes one", source.name));
}

std::optional<Affine> geotransform_of(const Source& source) {
    std::array<double, 6> terms{};
    GDALDatasetH dataset = source.dataset.get();
    const bool found = GDALGetGeoTransform(dataset, terms.data()) == CE_None;
    // Some programs store GDAL's stand-in for a missing geotransform.
    if (!found || terms == std::array<double, 6>{0, 1, 0, 0, 0, 1}) {
        if (GDALGetGCPCount(dataset) > 0 || GDALGetMetadata(dataset, "GEOLOCATION")) {
            throw Error(fmt::format("{} is placed by control points; put it on a grid with gdalwarp", source.name));
        }
        return std::nullopt;
    }
    const Affine affine{{terms[0], terms[3]}, {terms[1], terms[4]}, {terms[2], terms[5]}};
    if (!is_finite(affine.origin) || !std::isnormal(cross(affine.x_axis, affine.y_axis))) {
        throw Error(source.cannot_read() + ": its geotransform is corrupt");
    }
    return affine;
}

void read_georeference(Raster& raster) {
    raster.geotransform = geotransform_of(raster.source);
    if (!raster.geotransform) return;
    OGRSpatialReferenceH reference = GDALGetSpatialRef(raster.source.dataset.get());
    raster.crs = Crs::of(reference);
    if (reference && !raster.crs) {
        const double unit = OSRGetLinearUnits(reference, nullptr);
        Affine& affine = *raster.geotransform;
        affine = {affine.origin * unit, affine.x_axis * unit, affine.y_axis * unit};
        if (OSRIsGeographic(reference) || OSRIsProjected(reference)) {
            throw Error(
                fmt::format("the coordinate system of {} cannot be placed on the Earth; assign another, or "
                            "none, with gdal_edit.py -a_srs",
                            raster.name()));
        }
    }
}

double white_of(GDALRasterBandH band) {
    const GDALDataType type = GDALGetRasterDataType(band);
    if ((type != GDT_Byte && type != GDT_UInt16) || GDALGetMetadataItem(band, "PIXELTYPE", "IMAGE_STRUCTURE")) return 0;
    const char* bits = GDALGetMetadataItem(band, "NBITS", "IMAGE_STRUCTURE");
    return std::exp2(bits ? CPLAtof(bits) : GDALGetDataTypeSizeBits(type)) - 1;
}

void read_meaning_of_bands(Raster& raster, const NoteSink& note) {
    GDALDatasetH dataset = raster.source.dataset.get();
    GDALRasterBandH band = first_band(raster);
    const int bands = GDALGetRasterCount(dataset);
    const bool has_alpha = GDALGetRasterColorInterpretation(GDALGetRasterBand(dataset, bands)) == GCI_AlphaBand;
    const bool scaled = GDALGetRasterScale(band, nullptr) != 1 || GDALGetRasterOffset(band, nullptr) != 0;
    const bool picture_format = std::ranges::count(picture_formats, raster.source.format()) > 0;
    raster.white = white_of(band);
    raster.is_rgb = bands >= 3 && GDALGetRasterColorInterpretation(band) == GCI_RedBand;
    raster.is_picture = raster.white > 0 && !scaled && (raster.is_rgb || picture_format || !raster.geotransform);
    if (!raster.is_rgb && bands > (has_alpha ? 2 : 1)) {
        tell(note, "{} has {} bands, and the first is read; gdal_translate -b picks another", raster.name(), bands);
    }
}

// In two uncompressed formats, the missing end of a file is read as zeros with no complaint.
bool is_short_of_cells(const Raster& raster) {
    GDALDatasetH dataset = raster.source.dataset.get();
    const char* compression = GDALGetMetadataItem(dataset, "file_compression", "ENVI");
    const bool plain_envi = raster.source.format() == "ENVI" && (!compression || CPLAtof(compression) == 0);
    const bool classic_netcdf = raster.source.first_bytes.starts_with("CDF");
    VSIStatBufL file;
    if ((!plain_envi && !classic_netcdf) || VSIStatL(GDALGetDescription(dataset), &file) != 0) return false;
    const double cell_bytes =
        GDALGetRasterCount(dataset) * GDALGetDataTypeSizeBytes(GDALGetRasterDataType(first_band(raster)));
    return file.st_size < cell_bytes * raster.columns * raster.rows;
}

}  // namespace

Box Raster::extent() const {
    Box box;
    for (const Vec2 pixel : samples_of(pixels())) box.include((*geotransform)(pixel));
    return box;
}

Raster open_raster(Source source, const NoteSink& note) {
    const GdalScope gdal;
    GDALDatasetH dataset = source.dataset.get();
    if (GDALGetRasterCount(dataset) == 0) refuse_without_bands(source);
    Raster raster{std::move(source), GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)};
    read_georeference(raster);
    read_meaning_of_bands(raster, note);
    gdal.check(raster.source.cannot_read(), damaged);
    if (is_short_of_cells(raster)) gdal.fail(raster.source.cannot_read(), damaged);
    return raster;
}

std::optional<double> declared_height_unit(const Raster& raster) {
    const GdalScope quiet;
    const std::string unit = lower_cased(GDALGetRasterUnitType(first_band(raster)));
    const auto says = [&](std::string_view word) { return unit.find(word) != std::string::npos; };
    if (says("ft") || says("foot") || says("feet")) return says("us") || says("survey") ? survey_foot : foot;
    if (unit == "cm" || says("centimet")) return 0.01;
    if (unit == "dm" || says("decimet")) return 0.1;
    if (unit == "mm" || says("millimet")) return 0.001;
    if (unit == "km" || says("kilomet")) return 1000;
    if (unit == "m" || says("met")) return 1;
    OGRSpatialReferenceH reference = GDALGetSpatialRef(raster.source.dataset.get());
    if (reference && OSRIsVertical(reference)) return OSRGetTargetLinearUnits(reference, "VERT_CS", nullptr);
    return std::nullopt;
}

bool has_crs_in_feet(const Raster& raster) {
    const GdalScope quiet;
    constexpr double any_foot = 1e-3;  // metres by which the feet of old surveys differ
    OGRSpatialReferenceH reference = GDALGetSpatialRef(raster.source.dataset.get());
    return reference && std::abs(OSRGetLinearUnits(reference, nullptr) - foot) < any_foot;
}

}  // namespace citygen
