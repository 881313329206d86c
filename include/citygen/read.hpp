// Reads maps from any files that GDAL reads. Link citygen::io. docs/input-maps.md says how each kind is read.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "citygen/georeference.hpp"
#include "citygen/maps.hpp"
#include "citygen/options.hpp"

namespace citygen {

enum class PopulationUnit : std::uint8_t { cell, km2 };

/// How the colours of a height map give heights: by their brightness, or as the digits of a number.
enum class HeightEncoding : std::uint8_t { detect, shades, terrarium, terrain_rgb };

/// The program's map options. An empty path is a map that is not given.
struct MapFiles {
    std::filesystem::path population, height, water, obstacles, existing;
    std::map<Pattern, std::filesystem::path> patterns;
    std::optional<std::array<double, 4>> bbox;          ///< West, south, east and north, in degrees.
    std::optional<double> size;                         ///< The width of a map with no georeference, in metres.
    std::optional<std::array<double, 2>> height_range;  ///< The heights of black and white, in metres.
    std::optional<double> sea_level, people;            ///< As in `Maps`.
    PopulationUnit population_unit = PopulationUnit::cell;

    /// How to read a headerless .raw or .r16 file.
    struct Raw {
        int bits = 0;  ///< 8, 16 or 32; 0 takes it from the file's name and size.
        bool big_endian = false;
        bool flip = false;  ///< The first row is the southern one.
    } raw;

    std::vector<std::filesystem::path> like;  ///< Road files from anywhere on Earth, for `Maps::like`.

    std::string population_field;  ///< The column, attribute or variable that counts people. If empty, it is found.
    HeightEncoding height_encoding = HeightEncoding::detect;
    std::vector<double> water_values, obstacle_values;  ///< The classes of a mask that apply. If empty, they are found.
};

struct PlacedMaps {
    Maps maps;  ///< On one plane, with the site's centre at (0, 0).
    std::optional<Georeference> georeference;
};

/// Throws `Error`, naming the file and the cause.
PlacedMaps read_maps(const MapFiles& files, const NoteSink& note = {});

}  // namespace citygen
