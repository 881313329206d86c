#include "read/source.hpp"

#include <cpl_string.h>
#include <gdal.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <span>

#include "io/text.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::array raw_extensions{".raw"sv, ".r8"sv, ".r16"sv, ".r32"sv};
constexpr std::array json_extensions{".geojson"sv, ".json"sv, ".topojson"sv};
constexpr std::array json_line_extensions{".geojsonl"sv, ".geojsons"sv, ".geojsonseq"sv, ".jsonl"sv, ".ndjson"sv};
constexpr std::array archived_extensions{".tif"sv, ".tiff"sv, ".hgt"sv,  ".asc"sv, ".bil"sv,    ".img"sv,
                                         ".shp"sv, ".fgb"sv,  ".gpkg"sv, ".kml"sv, ".geojson"sv};

bool has_extension(const fs::path& path, std::span<const std::string_view> extensions) {
    return std::ranges::count(extensions, lower_cased(utf8(path.extension()))) > 0;
}

bool has_header_file(fs::path path) {
    std::error_code ignored;
    return fs::exists(path.replace_extension(".hdr"), ignored) || fs::exists(path.replace_extension(".HDR"), ignored);
}

std::string first_bytes(const fs::path& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw Error(fmt::format("cannot read {}: {}", utf8(path), lower_cased(std::generic_category().message(errno))));
    }
    std::array<char, 128> bytes{};
    file.read(bytes.data(), bytes.size());
    return {bytes.data(), static_cast<std::size_t>(file.gcount())};
}

// Some files are only what a failed download left behind.
void refuse_non_maps(const std::string& name, const std::string& start) {
    const auto refuse = [&](std::string_view cause) { throw Error(fmt::format("cannot read {}: {}", name, cause)); };
    const std::string text = lower_cased(start);
    if (text.empty()) refuse("it is empty");
    if (text.starts_with("version https://git-lfs")) refuse("it is a Git LFS pointer; run git lfs pull");
    if (text.starts_with("<!doctype html") || text.starts_with("<html")) refuse("it is a web page; download it again");
}

bool starts_json_object(const std::string& start) {
    std::string marks;
    std::ranges::copy_if(start, std::back_inserter(marks),
                         [](unsigned char byte) { return byte > ' ' && byte < 0x80; });
    return marks.starts_with("{\"");
}

// Publishers zip a map together with its documents.
std::string map_in_archive(const std::string& name) {
    const std::string archive = "/vsizip/{" + name + "}/";
    const CPLStringList entries(VSIReadDirRecursive(archive.c_str()));
    if (entries.empty()) throw Error(fmt::format("cannot read {}: {}", name, damaged));
    std::vector<std::string> maps;
    for (int i = 0; i < entries.size(); ++i) {
        const std::string entry = entries[i];
        if (has_extension(entry, archived_extensions) && !entry.starts_with("__MACOSX")) maps.push_back(entry);
    }
    if (maps.size() != 1) {
        throw Error(fmt::format("{} holds {} maps; unpack it and name the file to read", name, maps.size()));
    }
    return archive + maps.front();
}

std::string gdal_path(const fs::path& path) {
    const std::string extension = lower_cased(utf8(path.extension()));
    if (extension == ".zip" || extension == ".kmz") return map_in_archive(utf8(path));
    // Absolute, so that GDAL takes no file name for a connection string.
    return (extension == ".gz" ? "/vsigzip/" : "") + utf8(fs::absolute(path));
}

// `start` is the file's first bytes.
Source open_with_gdal(const fs::path& path, std::string_view start) {
    const bool is_tiff = start.starts_with("II*") || start.starts_with("II+") || start.starts_with("MM\0"sv);
    const bool has_mark =
        start.starts_with("\xEF\xBB\xBF") || start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF");
    is_tiff ? register_common_formats() : register_all_formats();
    const GdalScope gdal;
    Source source{utf8(path), std::string(start)};
    constexpr unsigned flags = GDAL_OF_RASTER | GDAL_OF_VECTOR | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR;
    source.dataset.reset(GDALOpenEx(gdal_path(path).c_str(), flags, nullptr, nullptr, nullptr));
    if (!source.dataset && has_mark) {
        throw Error(source.cannot_read() +
                    ": GDAL knows no such format in this encoding; save it as UTF-8 with no byte-order mark");
    }
    if (!source.dataset || gdal.failed()) gdal.fail(source.cannot_read(), damaged);
    return source;
}

}  // namespace

bool Source::has_layers() const { return GDALDatasetGetLayerCount(dataset.get()) > 0; }

std::string_view Source::format() const { return GDALGetDriverShortName(GDALGetDatasetDriver(dataset.get())); }

Source open_source(const fs::path& path, const MapFiles::Raw& raw, const NoteSink& note) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (fs::is_directory(status)) {
        try {
            return open_with_gdal(path, "");  // A few formats are folders.
        } catch (const Error&) {
            throw Error(fmt::format("cannot read {}: it is a folder; name the map in it", utf8(path)));
        }
    }
    if (fs::is_fifo(status)) return open_geojson(path);  // It can be read only once, so nothing else is tried.
    if (fs::is_other(status)) throw Error(fmt::format("cannot read {}: it is not a file", utf8(path)));

    const std::string start = first_bytes(path);
    refuse_non_maps(utf8(path), start);
    if (has_extension(path, raw_extensions) && !has_header_file(path)) return open_raw(path, raw, note);
    if (has_extension(path, json_extensions)) return open_geojson(path);
    if (starts_json_object(start) && !has_extension(path, json_line_extensions)) return open_geojson(path);
    return open_with_gdal(path, start);
}

}  // namespace citygen
