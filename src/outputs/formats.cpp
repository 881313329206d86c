#include "outputs/formats.hpp"

#include <algorithm>
#include <vector>

#include "citygen/error.hpp"
#include "support/words.hpp"
#include "write/geojson.hpp"
#include "write/gis.hpp"
#include "write/layers.hpp"
#include "write/level/kit.hpp"
#include "write/level/level_of.hpp"
#include "write/level/tiled.hpp"
#include "write/level/whole_level.hpp"
#include "write/osm.hpp"
#include "write/picture/png.hpp"
#include "write/picture/svg.hpp"
#include "write/staging.hpp"
#include "write/web/viewer.hpp"

namespace citygen {

std::span<const Format> formats() {
    static const std::vector<Format> table{
        {".geojson", "GeoJSON", write_geojson, road_layer, map_layers},
        {".json", "GeoJSON", write_geojson, road_layer, map_layers},
        {".gpkg", "GeoPackage", write_geopackage, map_layers, map_layers},
        {".fgb", "FlatGeobuf", write_flatgeobuf, map_layers, map_layers},
        {".shp", "Shapefile", write_shapefile, map_layers, map_layers},
        {".osm", "OpenStreetMap XML", write_osm, usual_osm_layers, possible_osm_layers},
        {".glb", "glTF", write_level_glb, level_layers, level_layers, check_glb},
        {".obj", "Wavefront OBJ", write_level_obj, level_layers, level_layers, check_obj},
        {".png", "PNG map", write_png, road_layer, map_layers},
        {".svg", "SVG map", write_svg, map_layers, map_layers},
        {".html", "viewer", write_viewer, map_layers, map_layers},
        {".tmj", "Tiled map", write_tiled, usual_tiled_layers, possible_tiled_layers},
    };
    return table;
}

const Format& kit_format(std::string_view engine) {
    static const std::vector<Format> kits{
        {"", "unity", write_kit_for<KitEngine::unity>, level_layers, level_layers, check_props},
        {"", "unreal", write_kit_for<KitEngine::unreal>, level_layers, level_layers, check_props},
        {"", "godot", write_kit_for<KitEngine::godot>, level_layers, level_layers, check_props},
    };
    const auto found = std::ranges::find(kits, lower_cased(engine), &Format::name);
    if (found == kits.end()) throw Error("unknown kit '" + std::string(engine) + "'; choose unity, unreal or godot");
    return *found;
}

const Format* find_format(const std::filesystem::path& file) {
    const std::string extension = lower_cased(file.extension().string());
    const auto found = std::ranges::find(formats(), extension, &Format::extension);
    if (found != formats().end()) return &*found;
    return is_stream(file) ? &formats().front() : nullptr;
}

const Format& format_of(const std::filesystem::path& file) {
    if (const Format* found = find_format(file)) return *found;
    std::vector<std::string_view> known;
    for (const Format& format : formats()) known.push_back(format.extension);
    throw Error("cannot tell which format to write " + file.string() + " in; end its name with " + either_of(known));
}

}  // namespace citygen
