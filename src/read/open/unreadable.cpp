#include <array>

#include "read/open/kinds.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

using namespace std::string_view_literals;

struct Unreadable {
    std::string_view mark, extension;  // Either may be empty.
    std::string_view cause;
};

constexpr std::array unreadable{
    Unreadable{"7z\xBC\xAF", "", "it is a 7-Zip archive; unpack it"},
    Unreadable{"Rar!", "", "it is a RAR archive; unpack it"},
    Unreadable{"\xFD"
               "7zXZ",
               "", "it is compressed with xz; unpack it"},
    Unreadable{"\x28\xB5\x2F\xFD", "", "it is compressed with Zstandard; unpack it"},
    Unreadable{"AC10", ".dwg", "it is an AutoCAD DWG file; save it as DXF"},
    Unreadable{"AutoCAD Binary DXF", "", "it is a binary DXF file; save it as ASCII DXF"},
    Unreadable{
        "PAR1", "",
        "it is a Parquet file, which this system's GDAL does not read; convert it to GeoPackage, such as with DuckDB"},
    Unreadable{"PMTiles", "",
               "it is a PMTiles file, which this system's GDAL does not read; download the data that it was made from"},
    Unreadable{"LASF", "", "it is a LAS point cloud; make a height map of it, such as with PDAL"},
    Unreadable{"8BPS", "", "it is a Photoshop file; export it as PNG"},
    Unreadable{"gimp xcf", "", "it is a GIMP file; export it as PNG"},
    Unreadable{"", ".svg", "it is an SVG drawing; save its lines as DXF, or export a mask as PNG"},
    Unreadable{"", ".ai", "it is an Illustrator drawing; save its lines as DXF, or export a mask as PNG"},
    Unreadable{"", ".ecw", "it is an ECW image, which this system's GDAL does not read; convert it to GeoTIFF"},
    Unreadable{"", ".sid", "it is a MrSID image, which this system's GDAL does not read; convert it to GeoTIFF"},
    Unreadable{"", ".qgz", "it is a QGIS project, which holds no data; export a layer as GeoPackage"},
    Unreadable{"", ".qgs", "it is a QGIS project, which holds no data; export a layer as GeoPackage"},
    Unreadable{"", ".map", "it is an editor's own file, such as one of Azgaar's; export the routes as GeoJSON"},
    Unreadable{"", ".xodr",
               "it is an OpenDRIVE file; convert it to lines, such as with SUMO's netconvert and net2geojson"},
    Unreadable{"", ".graphml", "it is a GraphML file; save the graph as GeoPackage, such as with OSMnx"},
};

}  // namespace

void refuse_non_maps(const StoredFile& file) {
    const std::string text = lower_cased(file.start);
    if (text.starts_with("version https://git-lfs")) file.refuse("it is a Git LFS pointer; run git lfs pull");
    const std::size_t page = std::min(text.find("<!doctype html"), text.find("<html"));
    // A server's error page may open with an XML declaration.
    const std::size_t after_declaration = text.starts_with("<?xml") ? text.find("?>") + "?>"sv.size() : 0;
    if (page != std::string::npos && page == text.find_first_not_of(" \t\r\n", after_declaration))
        file.refuse("it is a web page; download it again");
}

void refuse_unreadable(const StoredFile& file) {
    for (const auto& [mark, extension, cause] : unreadable) {
        if (file.start.starts_with(mark) && (extension.empty() || extension == file.extension)) file.refuse(cause);
    }
}

}  // namespace citygen
