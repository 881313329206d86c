#pragma once

#include <optional>

#include "write/export.hpp"

namespace citygen {

// Format 1 of docs/geojson.md, streamed. `file` may be "-", for standard output.
void write_geojson(const Export& what, const std::filesystem::path& file);

// If `write_geojson` wrote the file: its collection without the features, which are not read, however many they are.
std::optional<std::string> read_geojson_header(const std::filesystem::path& file);

}  // namespace citygen
