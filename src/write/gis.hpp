// The GIS formats that GDAL writes.
#pragma once

#include "write/export.hpp"

namespace citygen {

void write_geopackage(const Export& what, const std::filesystem::path& file);

// These hold one layer to a file. The first layer goes in `file`, and the others beside it: city_blocks.shp.
void write_flatgeobuf(const Export& what, const std::filesystem::path& file);
void write_shapefile(const Export& what, const std::filesystem::path& file);

}  // namespace citygen
