#include "scene/level.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "geometry/ring.hpp"
#include "scene/dimensions.hpp"
#include "scene/props.hpp"
#include "scene/solids.hpp"
#include "scene/structures.hpp"
#include "scene/surfaces.hpp"
#include "site/site.hpp"

namespace citygen {

using namespace scenery;

namespace {

constexpr double least_tile_side = 512;  // metres
constexpr double least_cells_per_tile = 16;
constexpr double index_cell = 128;       // metres
constexpr double road_clearance = 0.08;  // metres from a road down to a height map
constexpr std::uint64_t building_slot = 901, prop_slot = 902;

constexpr std::array<std::pair<const char*, Mesh TileMeshes::*>, 5> mesh_layers{{
    {"roads", &TileMeshes::roads},
    {"structures", &TileMeshes::structures},
    {"terrain", &TileMeshes::terrain},
    {"water", &TileMeshes::water},
    {"buildings", &TileMeshes::buildings},
}};

Box bounds_around(const Site& site, const Layout& layout) {
    Box box = site.bounds;
    for (const Way& way : layout.ways()) {
        for (const Vec3 point : way.points) {
            const Box reach = box_around(xy(point), xy(point)).grown(way.edge + blend_width);
            box.include(reach.low);
            box.include(reach.high);
        }
    }
    return {{std::round(box.low.x), std::round(box.low.y)}, {std::round(box.high.x), std::round(box.high.y)}};
}

// Adds a model's mesh, and those of its materials that the scene lacks, each named for the kind of prop.
void add_model(Scene& scene, const Scene& model, const std::string& kind, std::size_t number) {
    Mesh mesh = model.meshes.front();
    mesh.name = fmt::format("{}_{}", kind, number);
    for (Part& part : mesh.parts) {
        Material material = model.materials[part.material];
        const std::string name = material.name.starts_with(kind) ? material.name : kind + "_" + material.name;
        const auto is_same = [&](const Material& other) {
            return other.name.starts_with(name) && other.colour == material.colour;
        };
        part.material = std::ranges::find_if(scene.materials, is_same) - scene.materials.begin();
        if (part.material < scene.materials.size()) continue;
        const bool taken = std::ranges::count(scene.materials, name, &Material::name) > 0;
        material.name = taken ? fmt::format("{}_{}", name, number) : name;
        scene.materials.push_back(std::move(material));
    }
    scene.meshes.push_back(std::move(mesh));
}

std::set<std::uint32_t> near(const Buckets& index, const Box& box) {
    std::set<std::uint32_t> found;
    index.for_each_near(box, [&](std::uint32_t id) { found.insert(id); });
    return found;
}

void add_structures(const Layout& layout, const Landform& landform, const Box& tile, TileMeshes& meshes) {
    std::map<std::uint32_t, Structure> sheets;
    for (const std::uint32_t id : layout.ways_near(tile)) {
        const Way& way = layout.ways()[id];
        if (way.sheet != ground_sheet) sheets[way.sheet] = way.structure;
        if (way.structure == Structure::bridge) add_piers(way, layout, landform, tile, meshes.structures);
    }
    for (const auto& [id, structure] : sheets)
        add_surfaces(Sheet(layout, landform, id, structure, tile, tile), true, meshes);
}

void trim(Mesh& mesh) {
    for (Part& part : mesh.parts) {
        part.vertices.shrink_to_fit();
        part.indices.shrink_to_fit();
    }
}

}  // namespace

struct Level::Built {
    TileMeshes meshes;
    std::vector<SceneNode> props;
};

std::string name_of(const LevelTile& tile) { return fmt::format("{}_{}", tile.column, tile.row); }

Level::Level(const City& city, const Site& site, const Config& config, const Parcels& parcels, std::uint64_t seed,
             LevelContents contents)
    : site_(site),
      config_(config),
      parcels_(parcels),
      seed_(seed),
      contents_(std::move(contents)),
      layout_(lay_out_roads(city, site, config.blocks.pavement_width)),
      landform_(site, layout_),
      bounds_(bounds_around(site, layout_)),
      stock_{.materials = level_materials(config), .attribution = city.attribution} {
    cut_tiles();
    std::vector<Box> anchors, park_boxes;
    for (const Building& building : parcels.buildings)
        anchors.push_back(box_around(building.footprint[0], building.footprint[0]));
    for (const Block& block : parcels.blocks) {
        if (!block.park) continue;
        park_shapes_.push_back(&block.shape);
        park_boxes.push_back(bounds_of(block.shape.outer));
    }
    buildings_ = Buckets(anchors, index_cell);
    parks_ = Buckets(park_boxes, index_cell);
    for (std::size_t i = 0; i < contents_.trees.size(); ++i) add_model(stock_, contents_.trees[i], "tree", i);
    for (std::size_t i = 0; i < contents_.lamps.size(); ++i) add_model(stock_, contents_.lamps[i], "lamp", i);
}

// Tiles have their corners at multiples of their side, as the terrain's grid has.
void Level::cut_tiles() {
    const double side = std::max(least_tile_side, least_cells_per_tile * terrain_cell(site_));
    const int west = floor_to_int(bounds_.low.x / side), south = floor_to_int(bounds_.low.y / side);
    for (int row = south; row * side < bounds_.high.y; ++row) {
        for (int column = west; column * side < bounds_.high.x; ++column) {
            const Vec2 low{column * side, row * side};
            tiles_.push_back({column - west,
                              row - south,
                              {{std::max(low.x, bounds_.low.x), std::max(low.y, bounds_.low.y)},
                               {std::min(low.x + side, bounds_.high.x), std::min(low.y + side, bounds_.high.y)}}});
        }
    }
}

Level::Built Level::build(const LevelTile& tile) const {
    Built built;
    TileMeshes& meshes = built.meshes;
    Sheet ground(layout_, landform_, ground_sheet, Structure::ground, tile.box, bounds_);
    add_surfaces(ground, contents_.roads, meshes);
    if (!contents_.terrain) meshes.terrain = {};
    if (contents_.water && !site_.shore.empty()) add_water(ground, landform_, meshes.water);
    if (contents_.roads) add_structures(layout_, landform_, tile.box, meshes);
    for (const std::uint32_t id : near(buildings_, tile.box)) {
        const Building& building = parcels_.buildings[id];
        if (!contents_.buildings || !owns(tile.box, building.footprint[0])) continue;
        add_building(building, child_key(child_key(seed_, building_slot), id), ground, landform_, meshes.buildings);
    }
    for (const auto& [name, layer] : mesh_layers) trim(meshes.*layer);
    if (stock_.meshes.empty()) return built;

    std::vector<const Polygon*> parks;
    for (const std::uint32_t id : near(parks_, tile.box)) parks.push_back(park_shapes_[id]);
    for (const Prop& prop : place_props({layout_, site_, config_.props, child_key(seed_, prop_slot)}, parks, ground)) {
        const bool is_tree = prop.kind == PropKind::tree;
        const std::size_t first = is_tree ? 0 : contents_.trees.size(),
                          count = (is_tree ? contents_.trees : contents_.lamps).size();
        if (count == 0) continue;
        built.props.push_back({fmt::format("{}_{}_{}", is_tree ? "tree" : "lamp", name_of(tile), built.props.size()),
                               first + prop.variety % count, prop.position, prop.heading, prop.scale});
    }
    return built;
}

Scene Level::scene(std::span<const LevelTile> tiles) const {
    std::vector<Built> built(tiles.size());
    parallel_for(tiles.size(), 1, [&](std::size_t i) { built[i] = build(tiles[i]); });

    Scene scene = stock_;
    for (const auto& [name, layer] : mesh_layers) {
        scene.nodes.push_back({.name = name});
        for (std::size_t i = 0; i < tiles.size(); ++i) {
            Mesh& mesh = built[i].meshes.*layer;
            if (triangle_count(mesh) == 0) continue;
            mesh.name = fmt::format("{}_{}", name, name_of(tiles[i]));
            scene.nodes.back().children.push_back({mesh.name, scene.meshes.size()});
            scene.meshes.push_back(std::move(mesh));
        }
    }
    scene.nodes.push_back({.name = "props"});
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        if (built[i].props.empty()) continue;
        scene.nodes.back().children.push_back(
            {.name = "props_" + name_of(tiles[i]), .children = std::move(built[i].props)});
    }
    std::erase_if(scene.nodes, [](const SceneNode& layer) { return layer.children.empty(); });
    return scene;
}

double Level::ground_height(Vec2 p, double cell) const {
    double height = landform_.graded_height(p);
    const double reach = cell * std::numbers::sqrt2;
    layout_.for_each_approach(p, [&](const Approach& road) {
        const Way& way = road.way;
        if (way.structure == Structure::tunnel || road.beyond_pavement() > reach) return;
        // The road may sag between two samples, so each lies under the lowest road that its cells could hold.
        const double from = std::max(0.0, road.station - reach), to = std::min(way.length(), road.station + reach);
        double lowest = std::min(way.at(from).z, way.at(to).z);
        for (std::size_t i = way.segment_at(from) + 1; i <= way.segment_at(to); ++i)
            lowest = std::min(lowest, way.points[i].z);
        height = std::min(height, std::min(lowest, layout_.road_height(p, way.sheet)) - road_clearance);
    });
    return height;
}

}  // namespace citygen
