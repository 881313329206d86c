#include "edits/clearing.hpp"

#include "geometry/path.hpp"
#include "geometry/segment.hpp"

namespace citygen::editing {
namespace {

constexpr double stride = 4;        // metres
constexpr double bank = 12;         // metres from water to a road's centre line
constexpr double shortest_end = 9;  // metres: less than this of a way is not worth keeping apart

struct Stretch {
    double from, to;  // Stations.
};

// In order along the line.
std::vector<Stretch> stretches_in(const Line& line, const Shape& shape, const Swathe& swathe) {
    const Path path(line);
    const int steps = floor_to_int(path.length() / stride) + 1;
    const auto station = [&](int step) { return path.length() * step / steps; };
    const auto is_near = [&](int step, double metres) {
        return shape.is_near(xy(path.at(station(step))), xy(path.at(station(step + 1))), metres);
    };
    std::vector<Stretch> found;
    for (int step = 0; step < steps; ++step) {
        int first = step, end = step;
        bool touches = false;
        for (; end < steps && is_near(end, swathe.whole); ++end) touches = touches || is_near(end, swathe.touch);
        step = end;
        if (!touches) continue;
        while (first > 0 && !is_near(first, swathe.cut)) ++first;
        while (end < steps && !is_near(end - 1, swathe.cut)) --end;
        if (found.empty() || station(first) - found.back().to >= shortest_end)
            found.push_back({station(first) < shortest_end ? 0 : station(first), 0});
        found.back().to = path.length() - station(end) < shortest_end ? path.length() : station(end);
    }
    return found;
}

// Cuts each stretch out as a way of its own, and calls `visit(its id)`.
template <class Visit>
bool for_each_piece(RoadMap& map, WayId id, const Shape& shape, const Swathe& swathe, const Visit& visit) {
    std::vector<Stretch> stretches = stretches_in(map.way(id).line, shape, swathe);
    std::ranges::reverse(stretches);  // The way keeps its start, so the earlier stations hold.
    for (const Stretch& stretch : stretches) {
        map.split(id, stretch.to);
        const auto second_half = static_cast<WayId>(map.ways().size());
        map.split(id, stretch.from);
        visit(map.ways().size() > second_half ? second_half : id);
    }
    return !stretches.empty();
}

// The short link that opens a median belongs to the divided road.
bool crosses_median(const RoadMap& map, const Way& way) {
    constexpr double widest_median = 35;  // metres
    const auto is_on_carriageway = [&](JointId joint) {
        return std::ranges::any_of(map.joint(joint).ways,
                                   [&](WayId id) { return map.way(id).street.form == RoadForm::dual; });
    };
    return way.street.length < widest_median && is_on_carriageway(way.street.from) && is_on_carriageway(way.street.to);
}

// With no heights in a file, a bridge over a bridge would be a crossing with no junction.
bool lies_under_bridge(const RoadMap& map, const Way& way) {
    return std::ranges::any_of(map.ways_in(way.box), [&](WayId id) {
        const Way& other = map.way(id);
        if (other.street.structure != Structure::bridge) return false;
        const Path path(way.line), above(other.line);
        return std::ranges::any_of(all_crossings(path, above), [&](PathCrossing at) {
            return at.first > 1 && at.first < path.length() - 1 && path.at(at.first).z == above.at(at.second).z;
        });
    });
}

bool is_cleared_by(EditKind kind, const RoadMap& map, const Way& way) {
    switch (kind) {
        case EditKind::remove: return true;
        case EditKind::park: return way.is_joinable();
        case EditKind::water:
            return way.street.structure == Structure::ground && (!way.is_main() || lies_under_bridge(map, way));
        default:
            return way.is_joinable() && !way.is_main() && !way.street.existing && way.street.form == RoadForm::single &&
                   !crosses_median(map, way);
    }
}

Swathe swathe_for(EditKind kind) {
    constexpr double verge = 7, cut_back = 20, rounding = 0.05, longest_removal = 150;  // metres
    if (kind == EditKind::remove) return {rounding, longest_removal, longest_removal};
    return {kind == EditKind::park ? verge : kind == EditKind::water ? bank : 0, clearing_reach, cut_back};
}

}  // namespace

bool clear_way(RoadMap& map, WayId id, const Shape& shape, const Swathe& swathe, Way::State state) {
    return for_each_piece(map, id, shape, swathe, [&](WayId piece) { map.set_state(piece, state); });
}

void clear_for(RoadMap& map, EditKind kind, const Shape& shape) {
    const Swathe swathe = swathe_for(kind);
    std::vector<WayId> ways = map.ways_in(shape.box().grown(swathe.touch));
    std::erase_if(ways, [&](WayId id) { return !is_cleared_by(kind, map, map.way(id)); });
    for (const WayId id : ways) clear_way(map, id, shape, swathe, Way::State::cleared);
}

void bridge_over(RoadMap& map, const Shape& water) {
    constexpr double abutment = bank / 2;
    for (const WayId id : map.ways_in(water.box().grown(abutment))) {
        if (map.way(id).street.structure != Structure::ground) continue;
        for_each_piece(map, id, water, {abutment, bank, bank}, [&](WayId piece) {
            Street& street = map.change(piece).street;
            street.structure = Structure::bridge;
            street.level = std::max<std::int8_t>(street.level, 1);
        });
    }
}

}  // namespace citygen::editing
