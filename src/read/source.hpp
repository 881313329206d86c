// Opening a map file, whatever its kind.
#pragma once

#include <fmt/format.h>

#include <string>

#include "citygen/error.hpp"
#include "citygen/read.hpp"
#include "io/gdal.hpp"
#include "io/tell.hpp"

namespace citygen {

inline constexpr std::string_view damaged = "it is cut off or corrupt";

// What a GeoJSON file says of its coordinates that GDAL does not pass on.
struct GeoJsonHeader {
    bool names_crs = false;
    bool from_site_centre = false;       // It is citygen's own output in local metres.
    std::optional<Georeference> origin;  // Of those metres.
    std::string credit;                  // Our own "attribution", or the "copyright" that Overpass writes.
};

struct Source {
    std::string name;               // For messages.
    std::string first_bytes;        // If GDAL opened the file itself.
    std::shared_ptr<void> storage;  // What `dataset` reads from, if that is memory.
    Dataset dataset;
    std::optional<GeoJsonHeader> geojson;

    bool has_layers() const;
    std::string_view format() const;  // GDAL's name for it.
    std::string cannot_read() const { return "cannot read " + name; }
};

Source open_source(const std::filesystem::path& path, const MapFiles::Raw& raw, const NoteSink& note);

// The kinds that GDAL cannot open unaided.
Source open_raw(const std::filesystem::path& path, const MapFiles::Raw& raw, const NoteSink& note);
Source open_geojson(const std::filesystem::path& path);

}  // namespace citygen
