// A kit's scene: one .glb file for each tile, made to drop into the engine at the origin.
#pragma once

#include <filesystem>

#include "scene/level.hpp"
#include "write/level/kit_engines.hpp"

namespace citygen::kit {

struct TileFile {
    std::string path;  // From the kit's folder.
    LevelTile tile;
};

// The terrain has files of its own, since a user takes either those or the height map.
struct TileFiles {
    std::vector<TileFile> city, terrain;
};

// A tile with nothing on it gets no file.
TileFiles write_tiles(const Level& level, KitEngine engine, const std::filesystem::path& folder);

// A scene for Godot 3 or 4 that holds an instance of each file.
std::string godot_scene(const TileFiles& files);

}  // namespace citygen::kit
