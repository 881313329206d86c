#include "scene/props.hpp"

#include <utility>

#include "blocks/place_key.hpp"
#include "geometry/ring.hpp"
#include "scene/dimensions.hpp"
#include "scene/signs.hpp"
#include "site/site.hpp"

namespace citygen::scenery {
namespace {

constexpr double junction_clearance = 5;                                      // metres past the corners
constexpr double lamp_inset = 0.45, tree_inset = 0.8;                         // metres behind the kerb
constexpr double tree_to_lamp = 4, park_clearance = 3, bridge_clearance = 5;  // metres
constexpr double built_up_density = 400;                                      // people per km²
constexpr double tree_lined_share = 0.5;                                      // of streets; all arterials are
constexpr double smallest_tree = 0.8, largest_tree = 1.2, park_tree_growth = 1.35;
constexpr double park_jitter = 0.4;                                // of the spacing
constexpr double planting_depth = 0.05;                            // metres
constexpr double sign_inset = 0.5, sign_gap = 0.6;                 // metres behind the kerb, and before the line
constexpr double least_stretch = 100, spacings_per_stretch = 2.8;  // metres, and times the props' spacing
constexpr double avenue_size = 300;  // metres: the streets in such a square have one kind of tree

// Wild trees stand on a lattice that is closer than a park's, but has only so many points on any site.
constexpr double wild_closeness = 0.68, most_wild_points = 6e5;
constexpr double wood_tree_growth = 1.75;
// The shares of its points that have a tree. All have one in a wood.
constexpr double garden_share = 0.07, country_share = 0.012, planted_share = 0.4, steep_share = 0.8;
constexpr double gentle_slope = 0.2, steep_slope = 0.45;
constexpr std::uint64_t wild_slot = 1;

// Props share a stretch of road evenly. A long road has several, so that a change at one end does not move them all.
struct Stretch {
    double from, to;  // Stations.
};

std::vector<Stretch> stretches_of(const Way& way, double widest_spacing) {
    const double cell = std::max(least_stretch, spacings_per_stretch * widest_spacing), least = cell / 3;
    std::vector<Stretch> stretches{{0, way.length()}};
    double last = 0;
    for (std::size_t i = 1; i < way.points.size(); ++i) {
        for (const double metres : lattice_crossings(xy(way.points[i - 1]), xy(way.points[i]), cell)) {
            const double station = way.stations[i - 1] + metres;
            if (station - std::exchange(last, station) < least || way.length() - station < least) continue;
            stretches.back().to = station;
            stretches.push_back({station, way.length()});
        }
    }
    return stretches;
}

// About `spacing` apart, and centred in the stretch, clear of the junctions.
std::vector<double> stations_along(const Way& way, Stretch stretch, double spacing) {
    const double from = std::max(stretch.from, way.ends[0].clear + junction_clearance),
                 to = std::min(stretch.to, way.from_end(1, way.ends[1].clear + junction_clearance));
    if (spacing <= 0 || to < from) return {};
    const double metres = stretch.to - stretch.from;
    const int count = std::max(1, static_cast<int>(std::lround(metres / spacing)));
    const double step = std::min(metres / count, count > 1 ? (to - from) / (count - 1) : 0);
    std::vector<double> stations(count);
    for (int i = 0; i < count; ++i) stations[i] = (from + to) / 2 + (i - (count - 1) / 2.0) * step;
    return stations;
}

class Planter {
public:
    Planter(const PropRules& rules, Sheet& ground) : rules_(rules), ground_(ground) {}

    void line(const Way& way) {
        for (const int end : {0, 1}) put_up_signs(way, end);
        if (way.structure == Structure::tunnel || way.fenced) return;
        for (const Stretch stretch :
             stretches_of(way, std::max(rules_.spacing.lamp_spacing, rules_.spacing.tree_spacing)))
            line(way, stretch);
    }

    void plant(const Polygon& park) {
        const double spacing = rules_.spacing.tree_spacing;
        if (spacing <= 0) return;
        for_each_point(bounds_of(park.outer), spacing, rules_.key, [&](Vec2 p, Key key) {
            if (!contains(park, p) || !is_open_land(p)) return;
            if (const auto spot = ground_.spot_at(p))
                add_tree(PropKind::tree, with_z(p, spot->height), key, park_tree_growth);
        });
    }

    void grow_wild() {
        if (rules_.spacing.tree_spacing <= 0) return;
        const Vec2 size = rules_.site.bounds.size();
        const double spacing =
            std::max(wild_closeness * rules_.spacing.tree_spacing, std::sqrt(size.x * size.y / most_wild_points));
        for_each_point(ground_.tile(), spacing, child_key(rules_.key, wild_slot), [&](Vec2 p, Key key) {
            const auto spot = ground_.spot_at(p);
            if (!spot || !chance(key, 2, wild_share(p, *spot)) || !is_open_land(p) || rules_.is_built_on(p)) return;
            add_tree(PropKind::wild_tree, with_z(p, spot->height - planting_depth - spot->slope), key,
                     spot->finish == Finish::wood ? wood_tree_growth : 1);
        });
    }

    std::vector<Prop> finish() && { return std::move(props_); }

private:
    void line(const Way& way, Stretch stretch) {
        const Vec2 middle = xy(way.at(mix(stretch.from, stretch.to, 0.5)));
        const Key road_key = place_key(rules_.key, middle, avenue_size);
        // An edit may turn a road round, so its lamps are counted from the west.
        const Vec2 chord = xy(way.at(stretch.to) - way.at(stretch.from));
        const int sense = chord.x + chord.y / pi > 0 ? 1 : -1;
        std::vector<double> stations = stations_along(way, stretch, rules_.spacing.lamp_spacing);
        if (sense < 0) std::ranges::reverse(stations);
        std::vector<Vec2> lamps;
        int side = sense;
        for (const double station : stations) {
            side = -side;
            lamps.push_back(behind_kerb(way, station, side, lamp_inset));
            if (const auto foot = pavement_at(way, lamps.back())) {
                props_.push_back({PropKind::lamp, road_key, *foot, angle_of(left_of(way.heading_at(station)) * -side)});
            }
        }
        const bool tree_lined = way.road_class == RoadClass::street ? chance(road_key, 0, tree_lined_share)
                                                                    : way.road_class == RoadClass::arterial;
        if (!tree_lined || way.sheet != ground_sheet) return;
        for (const double station : stations_along(way, stretch, rules_.spacing.tree_spacing)) {
            for (const int tree_side : {1, -1}) {
                const Vec2 p = behind_kerb(way, station, tree_side, tree_inset);
                if (std::ranges::any_of(lamps, [&](Vec2 lamp) { return distance(lamp, p) < tree_to_lamp; })) continue;
                if (const auto foot = pavement_at(way, p)) add_tree(PropKind::tree, *foot, road_key, 1);
            }
        }
    }

    // Calls `visit(point, key)` for the points of a shaken lattice that lie in the tile, and in or near `box`.
    template <class Visit>
    void for_each_point(const Box& box, double spacing, Key parent, const Visit& visit) const {
        const Box& tile = ground_.tile();
        const auto first = [&](double a, double b) { return floor_to_int(std::max(a, b) / spacing); };
        const auto last = [&](double a, double b) { return floor_to_int(std::min(a, b) / spacing); };
        for (int row = first(box.low.y, tile.low.y); row <= last(box.high.y, tile.high.y); ++row) {
            for (int column = first(box.low.x, tile.low.x); column <= last(box.high.x, tile.high.x); ++column) {
                const Key key = cell_key(parent, column, row);
                const Vec2 jitter{uniform(key, 0, -park_jitter, park_jitter),
                                  uniform(key, 1, -park_jitter, park_jitter)};
                const Vec2 p = (Vec2{column + 0.5, row + 0.5} + jitter) * spacing;
                if (owns(tile, p)) visit(p, key);
            }
        }
    }

    double wild_share(Vec2 p, const Sheet::Spot& spot) const {
        if (spot.finish != Finish::terrain) return spot.finish == Finish::wood ? 1 : 0;
        if (rules_.site.to_obstacle(p) < 0) return planted_share;
        return mix(rules_.site.density_at(p) < built_up_density ? country_share : garden_share, steep_share,
                   ramp(spot.slope, gentle_slope, steep_slope));
    }

    // Beside the line, on the driver's own kerb. A one-way road has its signals on both sides.
    void put_up_signs(const Way& way, int end) {
        const WayEnd& at = way.ends[end];
        if (!at.leg.has_line() || way.sheet != ground_sheet) return;
        const bool is_signal = at.leg.control == traffic::Control::signals;
        const Sign sign = is_signal ? (at.leg.phase == 0 ? Sign::green_signal : Sign::red_signal)
                          : at.leg.control == traffic::Control::stop ? Sign::stop
                                                                     : Sign::give_way;
        const Arm arm(way, end);
        for (const int side : {way.hand, -way.hand}) {
            const double distance = std::max(at.hold, side > 0 ? at.left : at.right) + sign_gap;
            const Vec2 p = behind_kerb(way, way.from_end(end, distance), side * arm.sense(), sign_inset);
            const auto spot = owns(ground_.tile(), p) ? ground_.spot_at(p) : std::nullopt;
            if (spot && spot->surface >= Surface::shoulder)
                props_.push_back({PropKind::sign, static_cast<Key>(sign), with_z(p, spot->height),
                                  angle_of(arm.heading_at(distance))});
            if (!is_signal || at.leg.lanes_out > 0) return;
        }
    }

    static Vec2 behind_kerb(const Way& way, double station, int side, double inset) {
        return xy(way.at(station, side * std::min(way.half_width + inset, mix(way.half_width, way.edge, 0.5))));
    }

    bool is_open_land(Vec2 p) const {
        return rules_.site.to_water(p) > park_clearance && !rules_.layout.any_approach(p, [](const Approach& road) {
            return road.beyond_pavement() < park_clearance && road.way.structure != Structure::tunnel;
        });
    }

    // Nothing outside the tile or the town, in another road, or under a bridge.
    std::optional<Vec3> pavement_at(const Way& way, Vec2 p) {
        if (!owns(ground_.tile(), p)) return std::nullopt;
        const bool on_ground = way.sheet == ground_sheet;
        if (on_ground && rules_.site.density_at(p) < built_up_density) return std::nullopt;
        const double height = rules_.layout.road_height(p, way.sheet) + kerb_height;
        const auto is_in_the_way = [&](const Approach& road) {
            if (&road.way == &way || road.height < height - same_level || road.way.structure == Structure::tunnel)
                return false;
            return road.beyond_pavement() < (road.height > height + same_level ? bridge_clearance : 0);
        };
        if (rules_.layout.any_approach(p, is_in_the_way)) return std::nullopt;
        if (!on_ground) return with_z(p, height - planting_depth);
        const auto spot = ground_.spot_at(p);
        if (!spot || spot->surface != Surface::pavement) return std::nullopt;
        return with_z(p, spot->height - planting_depth);
    }

    void add_tree(PropKind kind, Vec3 foot, Key variety, double growth) {
        const Dot dot = nearest_dot(xy(foot));
        const Key key = cell_key(rules_.key, dot.x, dot.y);
        constexpr double sizes_per_unit = 100;  // Keeps the numbers in the file short.
        const double scale =
            std::round(uniform(key, 1, smallest_tree, largest_tree) * growth * sizes_per_unit) / sizes_per_unit;
        props_.push_back({kind, variety, foot, uniform(key, 0, 0, 2 * pi), scale});
    }

    const PropRules& rules_;
    Sheet& ground_;
    std::vector<Prop> props_;
};

}  // namespace

std::vector<Prop> place_props(const PropRules& rules, std::span<const Polygon* const> parks, Sheet& ground) {
    Planter planter(rules, ground);
    for (const std::uint32_t id : rules.layout.ways_near(ground.tile())) planter.line(rules.layout.ways()[id]);
    for (const Polygon* park : parks) planter.plant(*park);
    planter.grow_wild();
    return std::move(planter).finish();
}

}  // namespace citygen::scenery
