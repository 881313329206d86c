#include "write/level/kit_tiles.hpp"

#include <fmt/format.h>

#include "citygen/error.hpp"
#include "support/parallel.hpp"
#include "write/level/gltf.hpp"

namespace citygen::kit {
namespace {

constexpr std::string_view city_folder = "tiles", terrain_folder = "terrain";

void turn_half_round(std::vector<SceneNode>& nodes) {
    for (SceneNode& node : nodes) {
        node.position = with_z(Vec2{} - xy(node.position), node.position.z);
        turn_half_round(node.children);
    }
}

// Unity's glTF importers negate x, which would leave east along -x and north along -z. This undoes it in advance.
void turn_half_round(Scene& scene) {
    turn_half_round(scene.nodes);
    for (Mesh& mesh : scene.meshes) {
        for (Part& part : mesh.parts) {
            for (Vertex& vertex : part.vertices) {
                for (const int axis : {0, 1}) {
                    vertex.position[axis] = 0 - vertex.position[axis];
                    vertex.normal[axis] = 0 - vertex.normal[axis];
                }
            }
        }
    }
}

// Godot's importer gives a static body to a mesh whose name ends so.
void ask_for_collisions(Scene& scene) {
    for (SceneNode& layer : scene.nodes) {
        if (layer.name == "water") continue;
        for (SceneNode& node : layer.children) {
            if (node.mesh) node.name += "-col";
        }
    }
}

// Gives the file's path in the kit, or nothing if there are no nodes.
std::string write_nodes(Scene& scene, std::vector<SceneNode> nodes, const std::filesystem::path& folder,
                        std::string_view subfolder, const LevelTile& tile) {
    if (nodes.empty()) return {};
    scene.nodes = std::move(nodes);
    // Engines name an asset after its file, so the two kinds must differ in more than their folder.
    std::string path =
        fmt::format("{}/{}_{}.glb", subfolder, subfolder == city_folder ? "tile" : "ground", name_of(tile));
    std::error_code failure;
    std::filesystem::create_directory(folder / subfolder, failure);
    if (failure) throw Error(fmt::format("cannot write {}: {}", path, failure.message()));
    write_glb(scene, folder / path);
    return path;
}

}  // namespace

TileFiles write_tiles(const Level& level, KitEngine engine, const std::filesystem::path& folder) {
    const std::vector<LevelTile>& tiles = level.tiles();
    TileFiles files{std::vector<TileFile>(tiles.size()), std::vector<TileFile>(tiles.size())};
    parallel_for(tiles.size(), 1, [&](std::size_t index) {
        const LevelTile& tile = tiles[index];
        Scene scene = level.scene({&tile, 1});
        if (engine == KitEngine::unity) turn_half_round(scene);
        if (engine == KitEngine::godot) ask_for_collisions(scene);
        std::vector<SceneNode> city, terrain;
        for (SceneNode& layer : scene.nodes) (layer.name == "terrain" ? terrain : city).push_back(std::move(layer));
        files.city[index] = {write_nodes(scene, std::move(city), folder, city_folder, tile), tile};
        files.terrain[index] = {write_nodes(scene, std::move(terrain), folder, terrain_folder, tile), tile};
    });
    const auto is_empty = [](const TileFile& file) { return file.path.empty(); };
    std::erase_if(files.city, is_empty);
    std::erase_if(files.terrain, is_empty);
    return files;
}

// In Godot 3's format, which Godot 4 converts as it reads.
std::string godot_scene(const TileFiles& files) {
    std::string resources, nodes;
    std::size_t count = 0;
    const auto add_group = [&](std::string_view group, const std::vector<TileFile>& members) {
        nodes += fmt::format("\n[node name=\"{}\" type=\"Spatial\" parent=\".\"]\n", group);
        for (const TileFile& file : members) {
            resources += fmt::format("[ext_resource path=\"{}\" type=\"PackedScene\" id={}]\n", file.path, ++count);
            nodes += fmt::format("\n[node name=\"{}\" parent=\"{}\" instance=ExtResource( {} )]\n",
                                 std::filesystem::path(file.path).stem().string(), group, count);
        }
    };
    add_group(city_folder, files.city);
    add_group(terrain_folder, files.terrain);
    return fmt::format("[gd_scene load_steps={} format=2]\n\n{}\n[node name=\"city\" type=\"Spatial\"]\n{}", count + 1,
                       resources, nodes);
}

}  // namespace citygen::kit
