#include "read/open/memory.hpp"

#include <cpl_vsi.h>
#include <fmt/format.h>
#include <gdal.h>

#include <array>
#include <atomic>

namespace citygen {

MemoryFile::MemoryFile(std::string bytes, std::string_view extension) : bytes_(std::move(bytes)) {
    static std::atomic<std::uint64_t> count;
    location_ = fmt::format("/vsimem/citygen-{}{}", ++count, extension);
    VSIFCloseL(VSIFileFromMemBuffer(location_.c_str(), reinterpret_cast<GByte*>(bytes_.data()), bytes_.size(), FALSE));
}

MemoryFile::~MemoryFile() { VSIUnlink(location_.c_str()); }

Dataset raster_over(void* samples, int columns, int rows, std::size_t sample_bytes) {
    const GdalScope gdal;
    const GDALDataType type = sample_bytes == 1 ? GDT_Byte : sample_bytes == 2 ? GDT_UInt16 : GDT_Float32;
    Dataset dataset(GDALCreate(gdal_driver("MEM"), "", columns, rows, 0, type, nullptr));
    const std::string pointer = fmt::format("DATAPOINTER={}", fmt::ptr(samples));
    const std::array<const char*, 2> options{pointer.c_str(), nullptr};
    if (!dataset || GDALAddBand(dataset.get(), type, options.data()) != CE_None) gdal.fail("cannot hold a map");
    return dataset;
}

}  // namespace citygen
