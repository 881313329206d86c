#include "edits/obstruction.hpp"

#include "geometry/segment.hpp"

namespace citygen::editing {
namespace {

constexpr double sharpest_junction = 0.92;  // The cosine of 23°.
constexpr double at_stop = 0.1;             // metres
constexpr double corner_pull = 1.05;        // metres: a stop this near a corner of a way moves to it
constexpr double junction_room = 24;        // metres from a stop in which roads are close by nature
constexpr double least_gap = 0.4;           // metres, even there
constexpr double street_clearance = 13;     // metres between a new road and a minor street beside it

// Metres between junctions. A road that somebody drew may crowd them more.
double shortest_beside(const Street& street) { return street.existing ? 6.5 : 10.5; }

// The points to which a line leads from a station of it.
std::vector<Vec2> arms_from(const Line& line, double station) {
    std::vector<Vec2> arms;
    std::optional<Vec2> behind;
    double metres = 0;
    for (std::size_t i = 0; i < line.size() && arms.empty(); ++i) {
        metres += i == 0 ? 0 : distance(xy(line[i - 1]), xy(line[i]));
        if (metres < station - corner_pull) behind = xy(line[i]);
        if (metres > station + corner_pull) arms.push_back(xy(line[i]));
    }
    if (behind) arms.push_back(*behind);
    // A loop leaves its joint twice.
    if (arms.size() == 1 && line.front() == line.back()) arms = {xy(line[1]), xy(line[line.size() - 2])};
    return arms;
}

bool meets_badly(const std::vector<Peg>& pegs, std::size_t stop, const Way& way, const Foot& foot,
                 double shortest_street) {
    const double to_end = std::min(foot.station, way.street.length - foot.station);
    if (to_end > at_stop && to_end < shortest_street) return true;
    const Vec2 at = xy(pegs[stop].at);
    for (const Vec2 arm : arms_from(way.line, foot.station)) {
        for (const std::size_t next : {stop - 1, stop + 1}) {
            if (next < pegs.size() && dot(unit(arm - at), unit(xy(pegs[next].at) - at)) > sharpest_junction)
                return true;
        }
    }
    return false;
}

double gap_between(Vec2 a, Vec2 b, const Line& line) {
    double least = infinity;
    for (std::size_t i = 1; i < line.size(); ++i)
        least = std::min(least, squared_distance_between_segments(a, b, xy(line[i - 1]), xy(line[i])));
    return std::sqrt(least);
}

bool is_minor(const Way& way) { return way.is_joinable() && !way.is_main(); }

// The least of the ways that end at a stop, if the new road would give that junction too many arms.
std::optional<WayId> arm_too_many(const std::vector<Peg>& pegs, std::size_t stop, const RoadMap& map) {
    constexpr std::size_t most_arms = 4;
    const Vec2 at = xy(pegs[stop].at);
    std::vector<WayId> arms;
    for (const WayId id : map.ways_in(Box{at, at}.grown(at_stop))) {
        for (const Vec3 end : {map.way(id).line.front(), map.way(id).line.back()}) {
            if (distance(xy(end), at) < at_stop) arms.push_back(id);
        }
    }
    if (arms.size() + (stop == 0 || stop + 1 == pegs.size() ? 1 : 2) <= most_arms) return std::nullopt;
    std::erase_if(arms, [&](WayId id) { return !map.way(id).is_joinable() || map.way(id).street.existing; });
    if (arms.empty()) return std::nullopt;
    return std::ranges::max(
        arms, {}, [&](WayId id) { return std::pair(map.way(id).street.road_class, map.way(id).street.length); });
}

bool lies_too_close(const Peg& from, const Peg& to, const std::vector<Vec2>& stops, WayId id, const Way& way,
                    const Street& street) {
    const Vec2 a = xy(from.at), b = xy(to.at);
    for (const Peg* peg : {&from, &to}) {
        if (std::ranges::count(peg->passes, id) > 0) return false;
        if (peg->joins && foot_on(way.line, xy(peg->at)).gap < at_stop) return false;
    }
    const double gap = gap_between(a, b, way.line);
    const auto is_near = [&](Vec2 stop) { return squared_distance_to_segment(stop, a, b) < square(junction_room); };
    if (std::ranges::any_of(stops, is_near) || way.street.structure == Structure::tunnel) return gap < least_gap;
    if (gap < (street.width + way.street.width) / 2) return true;
    // A dead end that points at the road is only cut back.
    return is_minor(way) && std::max(foot_on(way.line, a).gap, foot_on(way.line, b).gap) < street_clearance &&
           foot_on(way.line, a).station != foot_on(way.line, b).station;
}

}  // namespace

void find_obstructions(Course& course, const RoadMap& map, const Street& street) {
    const std::vector<Peg>& pegs = course.pegs;
    std::vector<WayId>& found = course.in_the_way;
    const double shortest_street = shortest_beside(street);
    std::vector<Vec2> stops;
    const Peg* last = nullptr;
    for (std::size_t i = 0; i < pegs.size(); ++i) {
        if (!pegs[i].joins) continue;
        const Vec2 at = stops.emplace_back(xy(pegs[i].at));
        for (const WayId id : map.ways_in(Box{at, at}.grown(at_stop))) {
            const Foot foot = foot_on(map.way(id).line, at);
            if (foot.gap < at_stop && meets_badly(pegs, i, map.way(id), foot, shortest_street)) found.push_back(id);
        }
        if (const auto arm = arm_too_many(pegs, i, map)) found.push_back(*arm);
        if (last != nullptr) {
            // Two streets that it crosses close to where they meet would leave a sliver.
            const Way &one = map.way(*last->joins), &other = map.way(*pegs[i].joins);
            const double room = is_minor(one) && is_minor(other) ? street_clearance : shortest_street;
            const bool first_yields = std::pair(one.street.road_class, one.street.length) >
                                      std::pair(other.street.road_class, other.street.length);
            if (distance(xy(last->at), at) < room) found.push_back(first_yields ? *last->joins : *pegs[i].joins);
        }
        last = &pegs[i];
    }
    for (std::size_t i = 1; i < pegs.size(); ++i) {
        const Box box = box_around(xy(pegs[i - 1].at), xy(pegs[i].at)).grown(street_clearance + street.width);
        for (const WayId id : map.ways_in(box)) {
            if (lies_too_close(pegs[i - 1], pegs[i], stops, id, map.way(id), street)) found.push_back(id);
        }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
}

}  // namespace citygen::editing
