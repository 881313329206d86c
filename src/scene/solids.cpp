#include "scene/solids.hpp"

#include "geometry/ring.hpp"
#include "scene/dimensions.hpp"

namespace citygen::scenery {
namespace {

constexpr double foundation_depth = 1.5, lowest_plinth = 0.8;  // metres
constexpr double roof_pitch = 0.55, highest_roof = 3.5;        // rise for each metre; metres
constexpr int most_storeys_under_tiles = 4;
constexpr double gable_share = 0.5;                                             // of pitched roofs
constexpr double plastered_share = 0.5;                                         // of commercial buildings
constexpr double pier_spacing = 32, pier_thickness = 1.6, shortest_pier = 0.8;  // metres
constexpr double pier_width_share = 0.6;                                        // of the deck's

// On the lattice, so that the walls meet a triangulated roof.
Ring snapped(const Ring& ring) {
    Ring result;
    for (const Vec2 point : ring) result.push_back(in_metres(nearest_dot(point)));
    return result;
}

bool is_convex(const Ring& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Vec2 a = ring[i], b = ring[(i + 1) % ring.size()], c = ring[(i + 2) % ring.size()];
        if (cross(b - a, c - b) <= 0) return false;
    }
    return true;
}

// The texture repeats every `storey` down from the top, and a whole number of times along each wall.
void add_walls(Part& part, const Ring& ring, double foot, double top, double storey) {
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        const double bays = std::round(distance(a, b) / bay_width), depth = (top - foot) / storey;
        add_face(part, std::array{with_z(a, foot), with_z(b, foot), with_z(b, top), with_z(a, top)},
                 std::array{Vec2{0, depth}, Vec2{bays, depth}, Vec2{bays, 0}, Vec2{0, 0}});
    });
}

// With texture coordinates in metres from its first corner.
void add_roof_face(Part& part, const std::vector<Vec3>& corners) {
    const Vec2 along = unit(xy(corners[1] - corners[0]));
    std::vector<Vec2> uvs;
    uvs.reserve(corners.size());
    for (const Vec3 corner : corners) uvs.push_back(turned_back(xy(corner - corners[0]), along));
    add_face(part, corners, uvs);
}

void add_flat_roof(Part& part, const Ring& ring, double top) {
    std::vector<Vec3> corners;
    if (is_convex(ring)) {
        for (const Vec2 point : ring) corners.push_back(with_z(point, top));
        add_roof_face(part, corners);
        return;
    }
    const Mosaic mosaic = lay_mosaic(std::span(&ring, 1));
    for (std::uint32_t triangle = 0; triangle < mosaic.outline_of.size(); ++triangle) {
        if (mosaic.outline_of[triangle] == none) continue;
        corners.clear();
        for (const std::uint32_t dot : mosaic.corners(triangle)) corners.push_back(with_z(mosaic.point(dot), top));
        add_roof_face(part, corners);
    }
}

// On four corners, with the ridge along the longer sides.
void add_pitched_roof(Mesh& mesh, Ring ring, double top, Finish wall, bool gabled) {
    const auto span = [&](int i) { return distance(ring[i], ring[i + 1]) + distance(ring[i + 2], ring[(i + 3) % 4]); };
    if (span(0) < span(1)) std::rotate(ring.begin(), ring.begin() + 1, ring.end());
    constexpr double longest_hip = 0.45;  // of the roof's length
    const double half_width = span(1) / 4, ridge = top + std::min(highest_roof, half_width * roof_pitch);
    const Vec2 start = mix(ring[3], ring[0], 0.5), end = mix(ring[1], ring[2], 0.5);
    const double hip = gabled ? 0 : std::min(longest_hip, half_width / distance(start, end));
    const std::array peaks{with_z(mix(start, end, hip), ridge), with_z(mix(end, start, hip), ridge)};
    for (const int half : {0, 1}) {
        const auto eaves = [&](int i) { return with_z(ring[(2 * half + i) % 4], top); };
        add_roof_face(part_for(mesh, Finish::roof_tiles), {eaves(0), eaves(1), peaks[1 - half], peaks[half]});
        if (gabled) {
            add_face(part_for(mesh, wall), std::array{eaves(1), eaves(2), peaks[1 - half]});
        } else {
            add_roof_face(part_for(mesh, Finish::roof_tiles), {eaves(1), eaves(2), peaks[1 - half]});
        }
    }
}

// Whether a building would reach down into a tunnel, or up into a bridge.
bool blocks_a_road(const Ring& ring, double foot, double top, const Layout& layout) {
    const auto is_off_ground = [](const Approach& road) { return road.way.sheet != ground_sheet; };
    if (!layout.any_approach(bounds_of(ring).centre(), is_off_ground)) return false;
    const auto is_blocked = [&](const Approach& road) {
        return is_off_ground(road) && road.beyond_pavement() < 0 && foot < road.height + tunnel_height &&
               top > road.height;
    };
    bool blocked = false;
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        const int metres = static_cast<int>(distance(a, b)) + 1;
        for (int i = 0; i < metres; ++i)
            blocked |= layout.any_approach(mix(a, b, static_cast<double>(i) / metres), is_blocked);
    });
    return blocked;
}

Finish wall_of(const Building& building, Key key) {
    if (building.use == BuildingUse::tower) return Finish::wall_tower;
    constexpr std::array walls{Finish::wall_cream, Finish::wall_cream, Finish::wall_ochre, Finish::wall_brick};
    const bool plastered = building.use == BuildingUse::house || chance(key, 2, plastered_share);
    return plastered ? walls[child_key(key, 0) % walls.size()] : Finish::wall_commercial;
}

}  // namespace

void add_building(const Building& building, Key key, Sheet& ground, const Landform& landform, Mesh& mesh) {
    const Ring ring = snapped(building.footprint);
    double lowest = infinity, highest = -infinity;
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        for (const Vec2 p : {a, mix(a, b, 0.5)}) {
            const auto spot = ground.spot_at(p);
            const double height = spot ? spot->height : landform.graded_height(p);
            lowest = std::min(lowest, height);
            highest = std::max(highest, height);
        }
    });
    const double top = highest + building.height;
    const Finish wall = wall_of(building, key);
    const double foot = lowest - foundation_depth, storey = building.height / building.storeys;
    if (blocks_a_road(ring, foot, top, ground.layout())) return;
    const bool on_plinth = highest - lowest > lowest_plinth;  // Or windows would show half buried.
    add_walls(part_for(mesh, wall), ring, on_plinth ? highest : foot, top, storey);
    if (on_plinth) add_walls(part_for(mesh, Finish::concrete), ring, foot, highest, storey);
    if (building.storeys <= most_storeys_under_tiles && ring.size() == 4 && is_convex(ring) &&
        building.use == BuildingUse::house) {
        add_pitched_roof(mesh, ring, top, wall, chance(key, 1, gable_share));
    } else {
        add_flat_roof(part_for(mesh, Finish::roof_flat), ring, top);
    }
}

void add_piers(const Way& bridge, const Layout& layout, const Landform& landform, const Box& tile, Mesh& mesh) {
    const int spans = static_cast<int>(std::ceil(bridge.length() / pier_spacing));
    const double half_width = bridge.edge * pier_width_share;
    // Where two bridges meet, the one that starts there puts a pier.
    for (int i = bridge.ends[0].open ? 1 : 0; i < spans; ++i) {
        const double station = bridge.length() * i / spans;
        const Vec3 centre = bridge.at(station);
        if (!owns(tile, xy(centre))) continue;
        const Vec2 p = xy(centre), heading = bridge.heading_at(station);
        const Vec2 along = heading * (pier_thickness / 2), across = left_of(heading) * half_width;
        const Ring ring{p - along - across, p + along - across, p + along + across, p - along + across};
        const auto is_below = [&](const Approach& road) {
            return road.beyond_pavement() < half_width && road.height < centre.z - same_level;
        };
        double ground = infinity;
        for (const Vec2 corner : ring) ground = std::min(ground, landform.graded_height(corner));
        if (centre.z - deck_depth - ground < shortest_pier || layout.any_approach(p, is_below)) continue;
        add_walls(part_for(mesh, Finish::concrete), ring, ground - foundation_depth, centre.z - deck_depth / 2,
                  bay_width);
    }
}

}  // namespace citygen::scenery
