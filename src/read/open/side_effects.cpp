#include "read/open/side_effects.hpp"

#include <cpl_http.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "citygen/error.hpp"
#include "io/text.hpp"
#include "read/open/stored_file.hpp"
#include "read/open/xml_tree.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

using namespace std::string_view_literals;

// These reach out by themselves: to a server, for a schema, or to another program.
constexpr std::array service_drivers{"WMS"sv,    "WMTS"sv,   "WCS"sv, "WFS"sv,   "OAPIF"sv,   "OGCAPI"sv,
                                     "STACIT"sv, "STACTA"sv, "GTI"sv, "GMLAS"sv, "GPSBabel"sv};
constexpr std::array local_file_systems{"/vsizip/"sv, "/vsigzip/"sv, "/vsitar/"sv, "/vsimem/"sv, "/vsisubfile/"sv};

// Each with the number of fields between it and the file.
constexpr std::array<std::pair<std::string_view, int>, 8> subdataset_prefixes{{{"netcdf:", 0},
                                                                               {"hdf5:", 0},
                                                                               {"gpkg:", 0},
                                                                               {"zarr:", 0},
                                                                               {"csv:", 0},
                                                                               {"gtiff_dir:", 1},
                                                                               {"hdf4_sds:", 1},
                                                                               {"hdf4_eos:", 1}}};

CPLHTTPResult* refuse_request(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                              void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                              void* /*own_data*/) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("citygen makes no requests");
    return result;
}

class Inspector {
public:
    explicit Inspector(const std::string& name) : name_(name) {}

    void inspect(const std::string& location) {
        const std::string_view format = identified_format(location);
        if (std::ranges::count(service_drivers, format) > 0) refuse(fmt::format("a {} service", format));
        if (format != "VRT" && format != "OGR_VRT") return;
        // A VRT may name itself, under ever longer names.
        std::error_code unknown;
        const std::filesystem::path real = std::filesystem::weakly_canonical(location, unknown);
        if (!seen_.insert(unknown ? location : utf8(real)).second) return;
        const CPLXMLTreeCloser tree(CPLParseXMLFile(location.c_str()));
        for_each_xml_node(tree.get(), [&](const CPLXMLNode& node) {
            const std::string kind = lower_cased(node.pszValue);
            if (kind == "sourcefilename" || kind == "sourcedataset" || kind == "srcdatasource")
                inspect_source(node, location);
        });
    }

private:
    void inspect_source(const CPLXMLNode& node, const std::string& vrt) {
        const std::string written = CPLGetXMLValue(&node, nullptr, "");
        const std::string file = file_of_subdataset(written).value_or(written);
        if (is_remote(file)) refuse(written);
        bool exists = false;
        // Both meanings of a relative name are looked at, so it does not matter which one GDAL takes.
        for (const std::string& location :
             {std::string(CPLProjectRelativeFilename(CPLGetPath(vrt.c_str()), file.c_str())), file}) {
            if (VSIStatBufL status; VSIStatExL(location.c_str(), &status, VSI_STAT_EXISTS_FLAG) != 0) continue;
            exists = true;
            refuse_bare_gml(location);
            inspect(location);
        }
        // Such as "PG:host=db", or XML in place of a name.
        if (!exists && file.find_first_of(":<") != std::string::npos) refuse(written);
    }

    // Inside a VRT, GDAL cannot be told to keep from writing down the schema that it works out.
    void refuse_bare_gml(const std::string& location) const {
        const StoredFile file{name_, location};
        if (identified_format(location) != "GML" || !file.companion("xsd").empty() || !file.companion("gfs").empty())
            return;
        file.refuse("it names a GML file that has no schema, and GDAL would write one; pass the GML file itself");
    }

    [[noreturn]] void refuse(std::string_view target) const {
        constexpr std::size_t most_quoted = 200;
        throw Error(
            fmt::format("cannot read {}: it leads to {}, and only files on this computer are read; make a copy "
                        "with gdal_translate or ogr2ogr",
                        name_, one_line(target.substr(0, most_quoted))));
    }

    const std::string& name_;
    std::set<std::string> seen_;
};

}  // namespace

ReadingScope::ReadingScope()
    : options_{{{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
                {"CPL_VSIL_CURL_ALLOWED_EXTENSIONS", "/none/"},  // For the streaming file systems.
                {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"}}} {
    CPLHTTPPushFetchCallback(refuse_request, nullptr);
}

ReadingScope::~ReadingScope() { CPLHTTPPopFetchCallback(); }

bool is_remote(std::string_view name) {
    if (name.find("://") != std::string_view::npos) return true;
    // File systems are chained at the start, as in /vsizip/{/vsis3/bucket/a.zip}/a.tif.
    while (name.starts_with("/vsi")) {
        const auto local =
            std::ranges::find_if(local_file_systems, [&](auto prefix) { return name.starts_with(prefix); });
        if (local == local_file_systems.end()) return true;
        name.remove_prefix(std::min(name.find("/vsi", local->size() - 1), name.size()));
    }
    return false;
}

void refuse_remote_parts(const std::string& location, const std::string& name) {
    const GdalScope quiet;
    Inspector(name).inspect(location);
}

std::optional<std::string> file_of_subdataset(std::string_view name) {
    for (const auto& [prefix, fields] : subdataset_prefixes) {
        if (!lower_cased(name).starts_with(prefix)) continue;
        name.remove_prefix(prefix.size());
        if (fields > 0) name.remove_prefix(name.find(':') + 1);
        if (name.starts_with('"')) return std::string(name.substr(1, name.find('"', 1) - 1));
        // With no quotes, the colon of a URL would pass for the end of the file's name.
        const bool is_url = prefix != "hdf5:" && name.find("://") != std::string_view::npos;
        return std::string(is_url ? name : name.substr(0, name.find(':')));
    }
    return std::nullopt;
}

}  // namespace citygen
