#include "io/level/level_of.hpp"

#include <fmt/core.h>

#include "citygen/config.hpp"
#include "citygen/error.hpp"
#include "growth/demand.hpp"
#include "io/level/gltf.hpp"
#include "io/level/obj.hpp"
#include "io/tell.hpp"
#include "io/text.hpp"
#include "lsystem/solid.hpp"
#include "site/site.hpp"
#include "support/chance.hpp"
#include "support/embedded.hpp"

namespace citygen {
namespace {

// Each is grown with its own seed, so one that is named twice gives two models.
constexpr std::array tree_grammars{"broadleaf.lsys", "broadleaf.lsys", "broadleaf.lsys", "conifer.lsys"};
constexpr std::array lamp_grammars{"street-lamp.lsys"};

// What a .glb takes for each thing, as measured on grown cities.
constexpr double road_bytes_per_metre = 90, prop_bytes_per_metre = 13, bytes_per_building = 1200;
constexpr double bytes_per_terrain_point = 36, buildings_per_road_metre = 0.06;
constexpr double benefit_of_doubt = 0.7;  // Before growth the roads are a guess, and no city that fits may be refused.
constexpr double most_bytes = 0x1p32;
constexpr double most_copied_triangles = 4e6;  // of props in an OBJ file: about 1 GB of text

std::vector<Scene> grow_models(const std::string& own_file, std::span<const char* const> built_in, std::uint64_t seed,
                               const NoteSink& note) {
    const std::string own_text = own_file.empty() ? "" : read_text(std::u8string(own_file.begin(), own_file.end()));
    std::vector<Scene> models;
    for (const char* name : built_in) {
        const Key key = child_key(seed, models.size());
        models.push_back(own_file.empty() ? grow_solid(asset_files().at(name), name, key)
                                          : grow_solid(own_text, own_file, key, models.empty() ? note : NoteSink{}));
    }
    return models;
}

LevelContents contents_of(const Config& config, const Layers& layers, std::uint64_t seed, const NoteSink& note) {
    LevelContents contents{layers.roads, layers.buildings, layers.terrain, layers.water};
    if (!layers.props) return contents;
    contents.trees = grow_models(config.props.tree_grammar, tree_grammars, seed, note);
    contents.lamps = grow_models(config.props.lamp_grammar, lamp_grammars, seed, note);
    return contents;
}

void refuse_if_too_large(const Site& site, const Layers& layers, double road_metres, double buildings,
                         std::string_view limit) {
    const double terrain_points = site.bounds.size().x * site.bounds.size().y / square(scenery::terrain_cell(site));
    const double bytes = (layers.roads ? road_metres * road_bytes_per_metre : 0) +
                         (layers.props ? road_metres * prop_bytes_per_metre : 0) +
                         (layers.buildings ? buildings * bytes_per_building : 0) +
                         (layers.terrain ? terrain_points * bytes_per_terrain_point : 0);
    if (bytes <= most_bytes) return;
    throw Error(
        fmt::format("the scene would take about {:.1f} GiB, and {}; write it in tiles with --kit, or take a "
                    "part with --bbox or --layers",
                    bytes / 0x1p30, limit));
}

constexpr std::string_view glb_limit = "a .glb file holds 4",
                           obj_limit = "more than 4 are not written as one .obj file";

void check_site_size(const Site& site, const Config& config, const Layers& layers, std::string_view limit) {
    double kilometres = 0;
    for (const float density : site.density.values)
        kilometres += road_density(density) * square(site.density.cell / 1000);
    const double road_metres = kilometres * 1000 * road_factor(config.streets) * benefit_of_doubt;
    refuse_if_too_large(site, layers, road_metres, road_metres * buildings_per_road_metre, limit);
}

Scene whole_scene(const Export& what, std::string_view limit) {
    double road_metres = 0;
    for (const Street& street : what.city.streets) road_metres += street.length;
    refuse_if_too_large(what.site, what.layers, road_metres, what.parcels.buildings.size(), limit);
    const Level level = level_of(what);
    return level.scene(level.tiles());
}

double triangles_under(const SceneNode& node, const Scene& scene) {
    double count = node.mesh ? triangle_count(scene.meshes[*node.mesh]) : 0;
    for (const SceneNode& child : node.children) count += triangles_under(child, scene);
    return count;
}

}  // namespace

Level level_of(const Export& what) {
    return {what.city,    what.site, what.config,
            what.parcels, what.seed, contents_of(what.config, what.layers, what.seed, what.note)};
}

void check_props(const Site&, const Config& config, const Layers& layers) { contents_of(config, layers, 1, {}); }

void check_glb(const Site& site, const Config& config, const Layers& layers) {
    check_props(site, config, layers);
    check_site_size(site, config, layers, glb_limit);
}

void check_obj(const Site& site, const Config& config, const Layers& layers) {
    check_props(site, config, layers);
    check_site_size(site, config, layers, obj_limit);
}

void write_level_glb(const Export& what, const std::filesystem::path& file) {
    write_glb(whole_scene(what, glb_limit), file);
}

void write_level_obj(const Export& what, const std::filesystem::path& file) {
    Scene scene = whole_scene(what, obj_limit);
    const auto props = std::ranges::find(scene.nodes, "props", &SceneNode::name);
    if (const double copied = props == scene.nodes.end() ? 0 : triangles_under(*props, scene);
        copied > most_copied_triangles) {
        scene.nodes.erase(props);
        tell(what.note,
             "trees and lamps are left out of {}: OBJ has no instances, and their copies would be "
             "{:.0f} million triangles; a .glb file has them",
             utf8(file.filename()), copied / 1e6);
    }
    write_obj(scene, file);
}

}  // namespace citygen
