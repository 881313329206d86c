// Memory that is lent to GDAL, as a file or as a raster.
#pragma once

#include <string>
#include <string_view>

#include "io/gdal.hpp"

namespace citygen {

class MemoryFile {
public:
    // Each has a name of its own, which ends in `extension`.
    MemoryFile(std::string bytes, std::string_view extension);
    ~MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    const std::string& location() const { return location_; }

private:
    std::string bytes_, location_;
};

// One band, row by row from the top, of whole numbers of 1 or 2 bytes or floats of 4. The samples must outlive it.
Dataset raster_over(void* samples, int columns, int rows, std::size_t sample_bytes);

}  // namespace citygen
