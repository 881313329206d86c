// Binary glTF 2.0: metres, Y up, north along -Z.
#pragma once

#include <filesystem>

#include "scene/mesh.hpp"

namespace citygen {

// Writes only the meshes and materials that the nodes use. Throws Error past the format's limit of 4 GiB.
void write_glb(const Scene& scene, const std::filesystem::path& file);

}  // namespace citygen
