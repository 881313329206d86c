#include "edits/course.hpp"

#include "edits/obstruction.hpp"
#include "edits/precision.hpp"
#include "edits/profile.hpp"
#include "finish/vertical_curves.hpp"
#include "geometry/path.hpp"

namespace citygen::editing {
namespace {

constexpr double peg_spacing = 12;    // metres, at the most
constexpr double same_place = 1;      // metres
constexpr double bend_room = 14;      // metres round a junction in which the line has no corner of its own
constexpr double junction_pull = 12;  // metres within which an end takes a junction, and not the road beside it

// A bridge or a ramp may be met where it comes down to a plain road, or where it ends.
bool may_meet(const RoadMap& map, JointId id) {
    const std::vector<WayId>& ways = map.joint(id).ways;
    const auto is_motorway = [&](WayId way) { return map.way(way).street.form == RoadForm::motorway; };
    return ways.size() == 1 || (std::ranges::any_of(ways, [&](WayId way) { return map.way(way).is_joinable(); }) &&
                                std::ranges::none_of(ways, is_motorway));
}

struct Landing {
    Vec3 at;
    WayId way;
};

std::optional<Landing> landing_near(const RoadMap& map, Vec2 p, double most) {
    std::optional<Landing> best;
    double least = most;
    for (const WayId id : map.ways_in(Box{p, p}.grown(most))) {
        const Way& way = map.way(id);
        for (const JointId end : {way.street.from, way.street.to}) {
            const Vec3 at = map.joint(end).at;
            if (xy(at) == p) return Landing{at, id};
            if (may_meet(map, end) && distance(xy(at), p) < least) least = distance(xy(at), p), best = {at, id};
        }
        const Foot foot = foot_on(way.line, p);
        if (!way.is_joinable() || foot.gap >= least) continue;
        const bool is_first_half = 2 * foot.station < way.street.length;
        const JointId end = is_first_half ? way.street.from : way.street.to;
        const bool takes_end = distance(xy(map.joint(end).at), xy(foot.at)) < junction_pull && may_meet(map, end);
        least = foot.gap;
        best = {takes_end ? map.joint(end).at : foot.at, id};
    }
    return best;
}

// Moves the line's last point onto a road, and drops what would double back.
std::optional<WayId> land_end(Line& line, const RoadMap& map, double most) {
    const std::optional<Landing> landing = landing_near(map, xy(line.back()), most);
    if (!landing) return std::nullopt;
    const double moved = distance(xy(line.back()), xy(landing->at));
    line.pop_back();
    while (line.size() > 1 && distance(xy(line.back()), xy(landing->at)) < std::min(2 * moved, most)) line.pop_back();
    line.push_back(landing->at);
    return landing->way;
}

void bend_through_joints(Line& line, const RoadMap& map, double most) {
    const Path path(line);
    std::vector<std::tuple<double, double, JointId>> near;  // Gap and station.
    for (const WayId id : map.ways_in(box_of(line).grown(most))) {
        for (const JointId end : {map.way(id).street.from, map.way(id).street.to}) {
            const Foot foot = foot_on(line, xy(map.joint(end).at));
            if (foot.gap < most && map.way(id).is_joinable() && may_meet(map, end))
                near.emplace_back(foot.gap, foot.station, end);
        }
    }
    std::ranges::sort(near);
    std::vector<std::pair<double, Vec3>> points{{0, line.front()}, {path.length(), line.back()}};
    const auto add = [&](double station, Vec3 at, std::size_t rivals, double room) {
        const auto crowds = [&](const auto& other) { return std::abs(other.first - station) < room; };
        if (std::ranges::none_of(std::span(points).first(rivals), crowds)) points.emplace_back(station, at);
    };
    for (const auto& [gap, station, joint] : near)
        add(station, map.joint(joint).at, points.size(), std::max(gap * 2, most));
    const std::vector<std::pair<double, Vec3>> joints(points.begin() + 2, points.end());
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
        const auto crowds = [&](const auto& joint) { return std::abs(joint.first - path.stations[i]) < bend_room; };
        if (std::ranges::none_of(joints, crowds)) points.emplace_back(path.stations[i], line[i]);
    }
    std::ranges::stable_sort(points, {}, [](const auto& point) { return point.first; });
    line.clear();
    for (const auto& [station, at] : points) line.push_back(at);
}

// A road that turned right back would lie on itself.
void drop_folds(Line& line) {
    constexpr double fold_cosine = 0.97;
    Line kept;
    for (const Vec3 next : line) {
        const auto towards = [&](Vec3 p) { return unit(xy(p - kept.back())); };
        while (kept.size() > 1 && xy(next) != xy(kept.back()) &&
               dot(towards(kept.end()[-2]), towards(next)) > fold_cosine)
            kept.pop_back();
        if (kept.empty() || xy(next) != xy(kept.back())) kept.push_back(next);
    }
    line = std::move(kept);
}

struct Meeting {
    double station;
    Vec3 at;  // On the way.
    WayId way;
};

// Where the path crosses a way, or has a corner at one of its ends.
std::vector<Meeting> meetings_of(const Path& path, const RoadMap& map) {
    std::vector<Meeting> meetings;
    for (const WayId id : map.ways_in(box_of(path.points))) {
        const Path other(map.way(id).line);
        for (const PathCrossing at : all_crossings(path, other))
            meetings.push_back({at.first, other.at(at.second), id});
        for (std::size_t i = 0; i < path.points.size(); ++i) {
            for (const Vec3 end : {other.points.front(), other.points.back()}) {
                if (xy(end) == xy(path.points[i])) meetings.push_back({path.stations[i], end, id});
            }
        }
    }
    std::ranges::stable_sort(meetings, {}, &Meeting::station);
    return meetings;
}

// The stops come first, then the corners that are clear of them, and more pegs are spread between.
std::vector<Peg> pegs_along(const Path& path, const std::vector<Meeting>& stops) {
    std::vector<std::pair<double, Peg>> marks;
    const auto is_free = [&](double station) {
        return std::ranges::none_of(marks,
                                    [&](const auto& mark) { return std::abs(mark.first - station) < same_place; });
    };
    for (const Meeting& stop : stops) {
        if (is_free(stop.station)) marks.emplace_back(stop.station, Peg{stop.at, true, stop.way});
    }
    for (std::size_t i = path.points.size(); i-- > 0;) {
        if (is_free(path.stations[i])) marks.emplace_back(path.stations[i], Peg{path.points[i], true});
    }
    std::ranges::stable_sort(marks, {}, [](const auto& mark) { return mark.first; });
    std::vector<Peg> pegs{marks.front().second};
    for (std::size_t i = 1; i < marks.size(); ++i) {
        const Vec3 from = marks[i - 1].second.at, to = marks[i].second.at;
        const int steps = floor_to_int(distance(xy(from), xy(to)) / peg_spacing) + 1;
        for (int step = 1; step < steps; ++step) pegs.push_back({mix(from, to, static_cast<double>(step) / steps)});
        pegs.push_back(marks[i].second);
    }
    return pegs;
}

void note_pass(std::vector<Peg>& pegs, const Meeting& pass, const Way& way) {
    constexpr double beside = 15, longest = 60;  // metres
    for (Peg& peg : pegs) {
        if (distance(xy(peg.at), xy(pass.at)) < longest && foot_on(way.line, xy(peg.at)).gap < beside)
            peg.passes.push_back(pass.way);
    }
}

Structure structure_between(const Peg& one, const Peg& other) { return std::max(one.structure, other.structure); }

// Of one way. Pegs that say nothing are left out.
Line line_of(std::span<const Peg> pegs, bool is_main) {
    Line line;
    for (std::size_t i = 0; i < pegs.size(); ++i) {
        const bool is_idle = i > 0 && i + 1 < pegs.size() && !pegs[i].is_corner && pegs[i - 1].at.z == pegs[i].at.z &&
                             pegs[i + 1].at.z == pegs[i].at.z;
        if (!is_idle) line.push_back(pegs[i].at);
    }
    add_vertical_curves(line, is_main, {});
    for (Vec3& point : line) point = as_saved(point);
    return line;
}

// A road may be drawn along one that was drawn before, which stays.
bool is_there_already(const RoadMap& map, const Street& part, std::span<const Peg> pegs) {
    constexpr double same_road = 3;  // metres
    return std::ranges::any_of(map.joint(part.from).ways, [&](WayId id) {
        const Way& way = map.way(id);
        const auto lies_on_it = [&](const Peg& peg) { return foot_on(way.line, xy(peg.at)).gap < same_road; };
        return way.other_end(part.from) == part.to && way.street.oneway == part.oneway &&
               (!part.oneway || way.street.from == part.from) && std::ranges::all_of(pegs, lies_on_it);
    });
}

}  // namespace

Course set_out(const RoadMap& map, const Site& site, const Street& street, Line line, const Leeway& leeway) {
    const bool joins_midway = street.structure == Structure::ground && street.form != RoadForm::motorway;
    std::array<std::optional<WayId>, 2> ends;
    for (std::optional<WayId>& end : ends) {
        std::ranges::reverse(line);
        end = land_end(line, map, leeway.to_end);
    }
    drop_folds(line);
    if (length_of(line) < 2 * same_place) return {};
    if (joins_midway && leeway.to_joint > 0) bend_through_joints(line, map, leeway.to_joint);
    drop_folds(line);
    if (line.size() < 2) return {};

    const Path path(line);
    std::vector<Meeting> stops, passes;
    if (ends[0]) stops.push_back({0, line.front(), *ends[0]});
    if (ends[1]) stops.push_back({path.length(), line.back(), *ends[1]});
    for (const Meeting& meeting : meetings_of(path, map))
        (joins_midway && map.way(meeting.way).is_joinable() ? stops : passes).push_back(meeting);
    Course course{pegs_along(path, stops)};
    if (course.pegs.size() < 2) return {};
    for (const Meeting& pass : passes) {
        const auto is_there = [&](const Meeting& stop) { return distance(xy(stop.at), xy(pass.at)) < same_place; };
        if (std::ranges::none_of(stops, is_there)) note_pass(course.pegs, pass, map.way(pass.way));
    }
    set_heights(course, map, site, street, leeway);
    find_obstructions(course, map, street);
    return course;
}

void build(RoadMap& map, const Course& course, const Street& street) {
    constexpr double missed_within = 12;  // metres
    std::vector<Peg> pegs = course.pegs;
    // All joints are found first, so that none is found on the new road itself.
    std::vector<std::pair<std::size_t, JointId>> joints;
    for (std::size_t i = 0; i < pegs.size(); ++i) {
        const bool is_end = i == 0 || i + 1 == pegs.size() ||
                            structure_between(pegs[i - 1], pegs[i]) != structure_between(pegs[i], pegs[i + 1]);
        std::optional<JointId> joint = pegs[i].joins ? map.joint_on_road(xy(pegs[i].at)) : std::nullopt;
        if (!joint && is_end) joint = map.add_joint(pegs[i].at);
        if (!joint) continue;
        pegs[i].at = map.joint(*joint).at;
        joints.emplace_back(i, *joint);
    }
    for (std::size_t i = 1; i < joints.size(); ++i) {
        const auto own = std::span(pegs).subspan(joints[i - 1].first, joints[i].first - joints[i - 1].first + 1);
        Street part = street;
        part.from = joints[i - 1].second;
        part.to = joints[i].second;
        if ((part.from == part.to && own.size() < 4) || is_there_already(map, part, own)) continue;
        part.structure = structure_between(own[0], own[1]);
        if (part.structure == Structure::bridge) part.level = std::ranges::max(own, {}, &Peg::level).level;
        const Way& way = map.way(map.add_way(part, line_of(own, street.road_class != RoadClass::street)));
        for (const WayId id : map.ways_in(way.box.grown(missed_within))) {
            for (const JointId end : {map.way(id).street.from, map.way(id).street.to}) {
                if (foot_on(way.line, xy(map.joint(end).at)).gap < missed_within) map.touch(end);
            }
        }
    }
}

}  // namespace citygen::editing
