#include "write/raster.hpp"

#include <gdal.h>

#include <array>

#include "geometry/grid.hpp"
#include "io/gdal.hpp"
#include "io/projection.hpp"
#include "io/text.hpp"

namespace citygen {

void write_geotiff(const Grid& grid, RasterKind kind, const Georeference& georeference,
                   const std::filesystem::path& file) {
    const std::string failure = "cannot write " + utf8(file.filename());
    const bool is_mask = kind == RasterKind::mask;
    std::array<const char*, 4> options{"COMPRESS=DEFLATE", "TILED=YES", is_mask ? "PREDICTOR=1" : "PREDICTOR=3",
                                       nullptr};
    const GdalScope gdal;
    Dataset out(GDALCreate(gdal_driver("GTiff"), utf8(file).c_str(), grid.columns, grid.rows, 1,
                           is_mask ? GDT_Byte : GDT_Float32, const_cast<char**>(options.data())));
    if (!out) gdal.fail(failure);
    std::array<double, 6> transform{grid.origin.x, grid.cell, 0, bounds_of(grid).high.y, 0, -grid.cell};
    GDALSetGeoTransform(out.get(), transform.data());
    GDALSetProjection(out.get(), plane_wkt(georeference).c_str());

    // The file's first row is the northern one, so the grid is read backwards from its last.
    float* north = const_cast<float*>(&grid.values[grid.values.size() - grid.columns]);
    const int row_step = -grid.columns * static_cast<int>(sizeof(float));
    if (GDALRasterIO(GDALGetRasterBand(out.get(), 1), GF_Write, 0, 0, grid.columns, grid.rows, north, grid.columns,
                     grid.rows, GDT_Float32, 0, row_step) != CE_None) {
        gdal.fail(failure);
    }
    out.reset();
    gdal.check(failure);
}

}  // namespace citygen
