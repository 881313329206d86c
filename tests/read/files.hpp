// Map files that a test makes, and what reading them gives.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "citygen/read.hpp"
#include "geometry/grid.hpp"
#include "support/scratch.hpp"

namespace citygen::test {

using Path = std::filesystem::path;
using GeoTransform = std::array<double, 6>;
using Pixels = std::function<double(int column, int row)>;

// By default, 4 by 3 km in UTM zone 31 north, near Ghent.
struct RasterSpec {
    std::vector<Pixels> bands;
    int columns = 40, rows = 30;
    std::string type = "Float32";
    std::string crs = "EPSG:32631";
    std::optional<GeoTransform> geotransform = GeoTransform{550'000, 100, 0, 5'650'000, 0, -100};
    std::optional<double> no_data;
    double scale = 1, offset = 0;
    std::string unit;
    Pixels mask;  // 0 hides a pixel.
    std::vector<std::array<short, 4>> palette;
    bool rgb = false, alpha = false;  // What the first three bands are, and the last.
    std::string format = "GTiff";
    std::vector<std::string> options;
};

Pixels all(double value);

// Integers of 64 bits came with GDAL 3.5.
bool has_raster_type(const char* name);

// A PNG with no georeference.
RasterSpec picture(std::vector<Pixels> bands, int columns = 40, int rows = 40);

// A field of metres on the plane at `centre`, as a raster of any CRS and geotransform holds it. With `per_cell`, the
// field is a density for each km² and the cells hold counts.
RasterSpec sampled_field(RasterSpec spec, Georeference centre, const std::function<double(Vec2)>& field, bool per_cell);

// A geotransform that puts the raster's middle at `centre`. `across` and `down` are the steps of a pixel, in the CRS.
GeoTransform centred_on(const RasterSpec& spec, Georeference centre, Vec2 across, Vec2 down);

// By PROJ alone, to check our own arithmetic against.
std::vector<Vec2> transformed(std::vector<Vec2> points, const std::string& from, const std::string& to);

Path write_raster(const Path& path, const RasterSpec& spec);
Path write_bytes(const Path& path, const std::string& bytes);
// A raster of any size that takes no room: all its cells are 0.
Path write_blank_raster(const Path& path, int columns, int rows, const GeoTransform& geotransform);
// As ogr2ogr does.
Path convert_vectors(const Path& from, const Path& to, const std::vector<std::string>& arguments = {});
Path convert_raster(const Path& from, const Path& to, const char* format);
Path write_zip(const Path& path, const std::vector<Path>& members);
Path cut_off(const Path& path, double share_kept);

std::string feature(const std::string& type, const std::string& coordinates, const std::string& properties = "");
std::string collection(const std::vector<std::string>& features, const std::string& members = "");

struct Outcome : Maps {
    std::optional<Georeference> georeference;
    std::string notes;  // One to a line.
};

Outcome read(const MapFiles& files);
// The message that reading is refused with, or "accepted".
std::string refusal(const MapFiles& files);

double total(const Grid& grid);
double share_of_no_data(const Grid& grid);
Vec2 centre_of_mass(const Grid& grid);

}  // namespace citygen::test
