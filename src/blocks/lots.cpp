#include "blocks/lots.hpp"

#include "blocks/place_key.hpp"
#include "blocks/rows.hpp"
#include "blocks/stitch.hpp"
#include "geometry/ring.hpp"

namespace citygen::cadastre {
namespace {

constexpr double min_frontage = 3;     // metres
constexpr double width_spread = 0.2;   // How far the line between two lots strays, as a share of their width.
constexpr double min_lot_area = 0.18;  // These three are shares of the zone's width times its depth.
constexpr double max_lot_area = 1.9;
constexpr double max_last_lot_area = 3;  // For land that cannot be split.
constexpr double min_thickness = 0.12;   // A lot's area over its perimeter, as a share of the zone's width.
constexpr double max_end_turn = 0.6;     // The sine of the gentlest corner that ends a row without a cut.
constexpr double min_corner_angle = radians(8);
constexpr double tail_depth = 1.5;    // A share of the zone's depth.
constexpr double least_offcut = 20;   // m²
constexpr double just_inside = 0.02;  // metres

double usual_area(const Zone& zone) { return zone.lot_width * zone.lot_depth; }

bool is_big_enough(const Plot& plot, const Zone& zone) {
    double perimeter = 0;
    for (std::size_t edge = 0; edge < plot.size(); ++edge) perimeter += edge_length(plot, edge);
    return area(plot) >= std::max(min_lot_area * usual_area(zone), min_thickness * zone.lot_width * perimeter);
}

bool are_big_enough(const std::optional<Halves>& halves, const Zone& zone) {
    return halves && is_big_enough(halves->left, zone) && is_big_enough(halves->right, zone);
}

// Land behind a row that is too small for a lot stays with the row, unless it has no street and so is of no use to it.
bool is_worth_cutting(const std::optional<Halves>& row, const Zone& zone) {
    if (!row || !is_big_enough(row->right, zone)) return false;
    return is_big_enough(row->left, zone) || (area(row->left) > least_offcut && !has_front(row->left));
}

// Where the lots along a front meet, in metres from its start, ends included.
std::vector<double> lot_bounds(const Plot& plot, const Front& front, const Zone& zone, Key key) {
    const long count = is_tip(plot, front) ? 1 : std::max(1L, std::lround(front.length / zone.lot_width));
    std::vector<double> bounds{just_inside};
    for (int i = 1; i < count; ++i) {
        bounds.push_back((i + uniform(key, i, -width_spread, width_spread)) * front.length / count);
    }
    bounds.push_back(front.length - just_inside);
    return bounds;
}

// Cuts square to the street. The left half is the one nearer the front's start.
std::optional<Halves> cut_across(const Plot& plot, const Station& station, const Zone& zone) {
    const Vec2 start = station.behind(just_inside);
    // An earlier cut may have taken this part of the front.
    if (!contains(ring_of(plot), start)) return std::nullopt;
    const Vec2 back = station.behind(2 * depth_slack * zone.lot_depth), street = station.behind(-zone.lot_width);
    std::optional<Halves> halves = cut(plot, start, {&back, 1}, {&street, 1});
    return are_big_enough(halves, zone) ? std::move(halves) : std::nullopt;
}

bool turns_inward(const Plot& plot, std::size_t corner) {
    const Vec2 before = unit(edge_vector(plot, previous(plot, corner))), after = unit(edge_vector(plot, corner));
    return cross(before, after) > (dot(before, after) > 0 ? max_end_turn : 0);
}

// Where two rows turn a corner, the last lot of one may run on behind the other.
void cut_off_tail(Plot& lot, const Station& gate, const Zone& zone) {
    const double deepest = tail_depth * zone.lot_depth;
    if (std::ranges::none_of(lot,
                             [&](const Corner& corner) { return dot(corner.at - gate.at, gate.inward) > deepest; }))
        return;
    const double room = exit_of(lot, gate.behind(just_inside), gate.inward).distance;
    const Vec2 start = gate.behind(std::min(zone.lot_depth, room - min_frontage));
    if (!contains(ring_of(lot), start)) return;
    const Vec2 ahead = start + gate.forward() * deepest, behind = start - gate.forward() * deepest;
    if (auto halves = cut(lot, start, {&ahead, 1}, {&behind, 1}); halves && is_big_enough(halves->right, zone))
        lot = std::move(halves->right);
}

class Survey {
public:
    Survey(const Roadside& roads, const Zoning& zoning, Key key) : roads_(roads), zoning_(zoning), key_(key) {}

    // It ends, because each step cuts a plot into parts of some size or takes a front off it.
    std::vector<SurveyedLot> run(Plot strip) && {
        waiting_.push_back(std::move(strip));
        while (!waiting_.empty()) {
            Plot plot = std::move(waiting_.back());
            waiting_.pop_back();
            divide(std::move(plot));
        }
        return std::move(lots_);
    }

private:
    void divide(Plot plot) {
        const Front front = best_front(plot);
        if (front.length < min_frontage) return;
        const Station middle = station_on(plot, front, front.length / 2);
        const Zone zone = zoning_.zone_at(middle.at, front.road_class, roads_.use_behind(middle.at, middle.inward));
        const std::vector<double> bounds = lot_bounds(plot, front, zone, place_key(key_, middle.at));
        if (auto halves = cut_row(plot, front, bounds, zone); is_worth_cutting(halves, zone)) {
            waiting_.push_back(std::move(halves->left));
            waiting_.push_back(std::move(halves->right));
        } else if (!slice(plot, front, bounds, zone)) {
            keep_whole(std::move(plot), front, middle, zone);
        }
    }

    // Cuts a row into lots. False if no cut could be made.
    bool slice(const Plot& row, const Front& front, const std::vector<double>& bounds, const Zone& zone) {
        const std::size_t last = bounds.size() - 1;
        std::optional<Plot> rest;
        double start = 0;
        const auto gate = [&](double end) { return station_on(row, front, mix(start, end, 0.5)); };
        for (std::size_t i = 0; i <= last; ++i) {
            const std::size_t corner = (front.first_edge + (i == 0 ? 0 : front.edge_count)) % row.size();
            if ((i == 0 || i == last) && turns_inward(row, corner) && !is_tip(row, front)) continue;
            auto halves = cut_across(rest ? *rest : row, side_line(row, front, bounds[i], zone.lot_width), zone);
            if (!halves) continue;
            offer(std::move(halves->left), gate(bounds[i]), bounds[i] - start, zone);
            rest = std::move(halves->right);
            start = bounds[i];
        }
        if (!rest) return false;
        offer(std::move(*rest), gate(front.length), front.length - start, zone);
        return true;
    }

    void offer(Plot slice, const Station& gate, double frontage, const Zone& zone) {
        const bool fits = frontage >= min_frontage && area(slice) <= max_lot_area * usual_area(zone);
        if (!fits || !try_to_keep(slice, gate, zone)) waiting_.push_back(std::move(slice));
    }

    void keep_whole(Plot plot, const Front& front, const Station& gate, const Zone& zone) {
        if (area(plot) <= max_last_lot_area * usual_area(zone) && try_to_keep(plot, gate, zone)) return;
        for (std::size_t i = 0; i < front.edge_count; ++i) plot[(front.first_edge + i) % plot.size()].fronts.reset();
        waiting_.push_back(std::move(plot));
    }

    bool try_to_keep(Plot plot, const Station& gate, const Zone& zone) {
        cut_off_tail(plot, gate, zone);
        // Each little bend of the street behind puts a corner on a strip's back. Stitching will merge those that crowd.
        Ring ring = ring_of(plot);
        drop_crowded_points(ring, stitch_reach);
        if (!is_big_enough(plot, zone) || !contains(ring, gate.behind(just_inside))) return false;
        if (!is_sturdy(ring) || !corners_sharper_than(min_corner_angle, ring).empty()) return false;
        const auto street = roads_.kerbside_at(gate.at).street;
        if (street) lots_.push_back({std::move(plot), gate, *street, zone});
        return street.has_value();
    }

    const Roadside& roads_;
    const Zoning& zoning_;
    Key key_;
    std::vector<Plot> waiting_;
    std::vector<SurveyedLot> lots_;
};

}  // namespace

std::vector<SurveyedLot> lots_in(Plot strip, const Roadside& roads, const Zoning& zoning, Key key) {
    return Survey(roads, zoning, key).run(std::move(strip));
}

}  // namespace citygen::cadastre
