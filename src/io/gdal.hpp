// GDAL's start-up, options and messages. Whoever calls GDAL holds a GdalScope meanwhile:
//
//     GdalScope gdal;
//     Dataset out(GDALCreate(gdal_driver("GPKG"), utf8(path).c_str(), ...));
//     if (!out) gdal.fail("cannot write roads.gpkg");
//     ...
//     out.reset();
//     gdal.check("cannot write roads.gpkg");
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace citygen {

// While it lives, GDAL's messages on this thread are kept from the user, and the first failure is remembered.
class GdalScope {
public:
    GdalScope();
    ~GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;

    bool failed() const { return !message_.empty(); }
    // Throws Error: `what`, then the cause in plain words if GDAL gave one. `likely_cause` stands in for a cause that
    // we have no words of our own for.
    [[noreturn]] void fail(std::string_view what, std::string_view likely_cause = {}) const;
    // The same, but only if GDAL has reported a failure.
    void check(std::string_view what, std::string_view likely_cause = {}) const;

private:
    std::string message_;
};

// Sets one of GDAL's options on this thread, for as long as it lives.
class GdalOption {
public:
    GdalOption(const char* key, const char* value);
    ~GdalOption();
    GdalOption(const GdalOption&) = delete;
    GdalOption& operator=(const GdalOption&) = delete;

private:
    const char* key_;
};

// Registers the formats that most runs need, or all of them, which takes longer.
void register_common_formats();
void register_all_formats();

// The GDALDriverH of a format, such as "GTiff". Throws Error if this GDAL was built without it.
void* gdal_driver(const char* name);

// GDAL's name for the format of a file, which is not opened. It is empty if no driver knows the file.
std::string_view identified_format(const std::string& location);

struct DatasetCloser {
    void operator()(void* dataset) const;
};
using Dataset = std::unique_ptr<void, DatasetCloser>;  // Holds a GDALDatasetH.

struct GdalFileCloser {
    void operator()(void* file) const;
};
using GdalFile = std::unique_ptr<void, GdalFileCloser>;  // Holds a VSILFILE.

// For reading, from the disk or from any of GDAL's file systems. Throws Error, which calls the file `name`.
GdalFile open_file(const std::string& location, std::string_view name);

}  // namespace citygen
