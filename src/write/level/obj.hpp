// Wavefront OBJ: metres, Y up, north along -Z.
#pragma once

#include <filesystem>

#include "scene/mesh.hpp"

namespace citygen {

// Puts a .mtl file and the textures beside `file`. OBJ has no instances, so each is written out in full.
void write_obj(const Scene& scene, const std::filesystem::path& file);

}  // namespace citygen
