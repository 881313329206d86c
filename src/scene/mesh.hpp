// Triangle meshes and plain scenes, in metres: x east, y north, z up. The writers turn them to Y up.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geometry/vec.hpp"

namespace citygen {

// A small picture that repeats: sRGB pixels as 0xRRGGBB, row by row from v = 0.
struct Texture {
    int width = 0, height = 0;
    std::vector<std::uint32_t> pixels;
};

struct Material {
    std::string name;
    std::array<double, 3> colour{1, 1, 1};  // sRGB, 0 to 1. It tints the texture.
    double roughness = 0.9;
    double glow = 0;  // The share of its colour that it gives off in the dark, 0 to 1.
    bool double_sided = false;
    Texture texture;  // May be empty.
};

struct Vertex {
    std::array<float, 3> position{}, normal{};
    std::array<float, 2> uv{};
};

// The triangles of one material. They are anticlockwise when seen from the front.
struct Part {
    std::uint32_t material = 0;  // Index into `Scene::materials`.
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
};

struct Mesh {
    std::string name;
    std::vector<Part> parts;  // The writers skip the empty ones.
};

// Nodes that name the same mesh are instances of it. A node moves its own mesh only: one with children stays put.
struct SceneNode {
    std::string name;
    std::optional<std::uint32_t> mesh;  // Index into `Scene::meshes`.
    Vec3 position;
    double heading = 0;  // Radians about z, anticlockwise.
    double scale = 1;
    std::vector<SceneNode> children;
};

struct Scene {
    std::vector<Material> materials;
    std::vector<Mesh> meshes;
    std::vector<SceneNode> nodes;
    std::string attribution;  // Users' text, or empty.
};

Vertex make_vertex(Vec3 position, Vec3 normal, Vec2 uv = {});
Vec3 position_of(const Vertex& vertex);
Vec3 normal_of(const Vertex& vertex);

// The part of `mesh` with this material, added if there is none. Adding one moves the others.
Part& part_of(Mesh& mesh, std::uint32_t material);

// Adds a flat, convex face, leaving out any triangle that has no area. `uvs` is empty or as long as `corners`.
void add_face(Part& part, std::span<const Vec3> corners, std::span<const Vec2> uvs = {});

std::size_t triangle_count(const Mesh& mesh);

// An sRGB channel as a share of the light.
double linear_light(double channel);

}  // namespace citygen
