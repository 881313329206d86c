// Grids as GeoTIFF files.
#pragma once

#include <cstdint>
#include <filesystem>

#include "citygen/geometry.hpp"
#include "citygen/georeference.hpp"

namespace citygen {

// 32-bit floats, or bytes of 0 and 1.
enum class RasterKind : std::uint8_t { values, mask };

// Compressed without loss, with the plane itself as its CRS. Throws Error.
void write_geotiff(const Grid& grid, RasterKind kind, const Georeference& georeference,
                   const std::filesystem::path& file);

}  // namespace citygen
