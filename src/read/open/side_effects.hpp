// Reading a map makes no request and leaves no file, whatever the map says.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "io/gdal.hpp"

namespace citygen {

// While it lives, GDAL on this thread is quiet, fetches nothing, and keeps no notes beside a file.
class ReadingScope {
public:
    ReadingScope();
    ~ReadingScope();
    ReadingScope(const ReadingScope&) = delete;
    ReadingScope& operator=(const ReadingScope&) = delete;

private:
    GdalScope quiet_;
    std::array<GdalOption, 3> options_;
};

// Whether GDAL would take a name for a URL, or for a file in some cloud.
bool is_remote(std::string_view name);

// Throws Error if the file describes a web service, or is a VRT that leads off this computer. Those drivers have ways
// onto the network that no option closes.
void refuse_remote_parts(const std::string& location, const std::string& name);

// The file in one of GDAL's names for a part of a file, such as NETCDF:"sea.nc":depth.
std::optional<std::string> file_of_subdataset(std::string_view name);

}  // namespace citygen
