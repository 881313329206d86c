#include "scene/landform.hpp"

#include <bit>

#include "geometry/filters.hpp"
#include "scene/dimensions.hpp"
#include "site/site.hpp"

namespace citygen::scenery {
namespace {

constexpr double finest_cell = 4, flat_land_cell = 32;  // metres
constexpr double most_grid_points = 1e6;
constexpr double earth_slope = 0.6;      // of a cutting or an embankment
constexpr double verge_width = 1.5;      // metres of level ground beside a pavement
constexpr double least_earthwork = 0.4;  // metres: a lower one needs no points of its own
constexpr double abutment_length = 4;    // metres in which the ground falls away under a deck

// Metres from the water's edge, and metres down.
constexpr double bank_top = 1, bank_middle = -3, bank_foot = -8, open_water = -100;
constexpr double bed_depth = 2.5, freeboard = 0.5, flat_land_freeboard = 2.5;
constexpr double ripple_length = 60;   // metres: shorter waves in the height map are noise
constexpr int open_water_spacing = 4;  // cells

// How far the ground may differ from a road's height, `distance` from its verge. It steepens to a cliff at the limit.
double leeway(double distance) {
    constexpr double limit = earthwork_width - verge_width;
    if (distance >= limit) return infinity;
    return distance <= 0 ? 0 : earth_slope * distance / (1 - square(square(distance / limit)));
}

// The mean height of the water nearby, with the land left out.
Grid smooth_water_surface(const Site& site) {
    if (site.shore.empty() || !site.has_heights()) return {};
    constexpr double land_weight = 1e-4;
    Grid weights = site.height, sums = site.height;
    fill(weights, [&](Vec2 p) { return site.to_water(p) < 0 ? 1 : land_weight; });
    for (std::size_t i = 0; i < sums.values.size(); ++i) sums.values[i] *= weights.values[i];
    weights = blurred(std::move(weights), ripple_length);
    sums = blurred(std::move(sums), ripple_length);
    for (std::size_t i = 0; i < sums.values.size(); ++i) sums.values[i] /= weights.values[i];
    return sums;
}

// Calls `visit(column, row)` for each multiple of `step` in `box`, and one more all round.
template <class Visit>
void for_each_multiple(const Box& box, double step, const Visit& visit) {
    for (int row = floor_to_int(box.low.y / step); (row - 1) * step <= box.high.y; ++row) {
        for (int column = floor_to_int(box.low.x / step); (column - 1) * step <= box.high.x; ++column)
            visit(column, row);
    }
}

}  // namespace

double terrain_cell(const Site& site) {
    const double affordable = std::sqrt(site.bounds.size().x * site.bounds.size().y / most_grid_points);
    const double useful = site.has_heights() ? std::min(site.height.cell / 2, flat_land_cell) : flat_land_cell;
    return std::bit_ceil(static_cast<unsigned>(std::max({finest_cell, affordable, useful})));
}

Landform::Landform(const Site& site, const Layout& layout)
    : site_(site), layout_(layout), cell_(terrain_cell(site)), surface_(smooth_water_surface(site)) {}

double Landform::water_level(Vec2 p) const {
    return surface_.empty() ? -flat_land_freeboard : std::min(sample(surface_, p), site_.height_at(p)) - freeboard;
}

bool Landform::may_be_wet(Vec2 p) const { return site_.to_water(p) < bank_top; }

double Landform::natural_height(Vec2 p) const {
    const double land = site_.height_at(p), to_water = site_.to_water(p);
    return to_water >= bank_top ? land : mix(land, water_level(p) - bed_depth, ramp(to_water, bank_top, bank_foot));
}

double Landform::graded_height(Vec2 p) const {
    double fill_to = -infinity, cut_to = infinity, over_tunnels = -infinity, under_bridges = infinity;
    layout_.for_each_approach(p, [&](const Approach& road) {
        const double room = leeway(road.beyond_pavement() - verge_width), inside = road.way.to_open_end(road.station);
        if (road.way.structure == Structure::ground) {
            fill_to = std::max(fill_to, road.height + kerb_height - room);
            cut_to = std::min(cut_to, road.height + kerb_height + room);
        } else if (road.way.structure == Structure::tunnel) {
            over_tunnels = std::max(over_tunnels, road.height + portal_height * ramp(inside, 0, portal_length) - room);
        } else {
            under_bridges = std::min(under_bridges, road.height - deck_depth * ramp(inside, 0, abutment_length) + room);
        }
    });
    const double graded = fill_to > cut_to ? (fill_to + cut_to) / 2 : std::clamp(natural_height(p), fill_to, cut_to);
    return std::min(std::max(graded, over_tunnels), under_bridges);
}

void Landform::add_grid(const Box& box, const Box& bounds, std::vector<Vec2>& points) const {
    for_each_multiple(box, cell_, [&](int column, int row) {
        const Vec2 p{std::clamp(column * cell_, bounds.low.x, bounds.high.x),
                     std::clamp(row * cell_, bounds.low.y, bounds.high.y)};
        const bool sparse = column % open_water_spacing == 0 && row % open_water_spacing == 0;
        if (sparse || site_.to_water(p) > open_water - cell_ * open_water_spacing) points.push_back(p);
    });
}

void Landform::add_banks(const Box& box, std::vector<Vec2>& points) const {
    if (site_.shore.empty()) return;
    const double step = std::max(2 * finest_cell, cell_ / 4);
    for_each_multiple(box, step, [&](int column, int row) {
        const Vec2 p{column * step, row * step};
        const double here = site_.to_water(p);
        for (const Vec2 q : {p + Vec2{step, 0}, p + Vec2{0, step}}) {
            const double there = site_.to_water(q);
            for (const double contour : {bank_top, bank_middle, bank_foot}) {
                if ((here < contour) != (there < contour)) points.push_back(mix(p, q, ramp(contour, here, there)));
            }
        }
    });
}

void Landform::add_earthworks(const Way& way, std::vector<Vec2>& points) const {
    const double lift = way.structure == Structure::tunnel ? portal_height : kerb_height;
    for (const double station : way.stations) {
        for (const int side : {1, -1}) {
            const auto beside = [&](double distance) {
                return way.at(station, side * (way.edge + verge_width + distance));
            };
            const auto rise = [&](Vec3 p) { return natural_height(xy(p)) - p.z - lift; };
            const double first_rise = rise(beside(0));
            if (std::abs(first_rise) < least_earthwork && cell_ <= flat_land_cell) continue;
            if (way.structure != Structure::ground && (first_rise > 0) == (way.structure == Structure::tunnel))
                continue;
            double distance = 1;
            while (leeway(distance) < std::abs(rise(beside(distance)))) ++distance;
            points.push_back(xy(beside(distance)));
        }
    }
}

std::vector<Vec2> Landform::points_in(const Box& box, const Box& bounds) const {
    std::vector<Vec2> points;
    add_grid(box, bounds, points);
    add_banks(box, points);
    for (const std::uint32_t id : layout_.ways_near(box)) add_earthworks(layout_.ways()[id], points);
    const auto is_paved = [](const Approach& road) {
        return road.way.sheet == ground_sheet && road.beyond_pavement() < verge_width;
    };
    const Box kept = box.grown(cell_);
    std::erase_if(points, [&](Vec2 p) { return !kept.contains(p) || layout_.any_approach(p, is_paved); });
    return points;
}

}  // namespace citygen::scenery
