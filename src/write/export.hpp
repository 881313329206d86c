// What every output format is written from. A format is one function:
//
//     void write_svg(const Export& what, const std::filesystem::path& file);
//
// `file` lies in a private staging folder and has the name that the user asked for. A writer puts companion files
// (.dbf, .mtl) beside it, and throws Error if anything fails. Its caller moves them all into place.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "citygen/city.hpp"
#include "citygen/options.hpp"

namespace citygen {

struct Config;
struct Georeference;
struct Parcels;
struct Site;

struct Layers {
    bool roads = false, junctions = false, blocks = false, lots = false, buildings = false;
    bool terrain = false, water = false, props = false;
};

struct Export {
    const City& city;
    const Site& site;
    const Config& config;
    const Parcels& parcels;  // Computed as deep as `layers` needs.
    Layers layers{.roads = true};
    const Georeference* georeference = nullptr;  // Where the plane lies on the Earth, if anywhere.
    int epsg = 0;                                // The CRS to write coordinates in; 0 is the plane's own metres.
    std::uint64_t seed = 1;
    NoteSink note;  // May be empty.
};

}  // namespace citygen
