#include "edits/tidying.hpp"

#include "edits/precision.hpp"
#include "finish/vertical_curves.hpp"

namespace citygen::editing {
namespace {

constexpr double near_miss = 10.5, scrap = 5.5;  // metres

bool nearly_meets_road(const RoadMap& map, JointId tip) {
    const Vec2 at = xy(map.joint(tip).at);
    return std::ranges::any_of(map.ways_in(Box{at, at}.grown(near_miss)), [&](WayId id) {
        return id != map.joint(tip).ways.front() && foot_on(map.way(id).line, at).gap < near_miss;
    });
}

// Gives whether it took any away.
bool trim(RoadMap& map, JointId tip, const Shape& shape) {
    constexpr double shortest = 28, cut_back = 6;  // metres
    const WayId id = map.joint(tip).ways.front();
    const Way& way = map.way(id);
    const JointId root = way.other_end(tip);
    if (map.joint(root).ways.size() == 1) return false;
    const bool is_missing = nearly_meets_road(map, tip);
    const bool is_idle = way.street.structure != Structure::ground ||
                         (way.street.length < shortest && map.joint(root).ways.size() > 2 && !way.is_new);
    if ((is_idle && !way.street.existing && shape.is_near_all(way.line, reach + shortest)) ||
        (is_missing && way.street.length < 3 * cut_back)) {
        map.set_state(id, Way::State::gone);
        return true;
    }
    if (!is_missing) return false;
    map.split(id, way.street.from == tip ? cut_back : way.street.length - cut_back);
    map.set_state(map.joint(tip).ways.front(), Way::State::gone);
    return true;
}

// How many of a line's first points it takes to hold a vertical curve.
std::size_t points_in_curve(const Line& line) {
    constexpr double curve_room = 50;  // metres
    std::size_t count = 2;
    while (count < line.size() && distance(xy(line[0]), xy(line[count - 1])) < curve_room) ++count;
    return count;
}

void round_grade(RoadMap& map, JointId joint) {
    const std::array ids{map.joint(joint).ways[0], map.joint(joint).ways[1]};
    std::array lines{leaving(map.way(ids[0]), joint), leaving(map.way(ids[1]), joint)};
    const std::array counts{std::ssize(std::span(lines[0]).first(points_in_curve(lines[0]))),
                            std::ssize(std::span(lines[1]).first(points_in_curve(lines[1])))};
    Line curve(lines[0].rend() - counts[0], lines[0].rend());
    std::array mark{curve.size() - 1};
    curve.insert(curve.end(), lines[1].begin() + 1, lines[1].begin() + counts[1]);
    const Line before = curve;
    add_vertical_curves(curve, map.way(ids[0]).is_main() || map.way(ids[1]).is_main(), mark);
    if (curve == before) return;
    for (std::size_t i = 1; i + 1 < curve.size(); ++i) curve[i] = as_saved(curve[i]);
    const auto middle = curve.begin() + static_cast<std::ptrdiff_t>(mark[0]);
    std::array halves{Line(std::make_reverse_iterator(middle + 1), curve.rend()), Line(middle, curve.end())};
    for (const std::size_t side : {0, 1}) {
        halves[side].insert(halves[side].end(), lines[side].begin() + counts[side], lines[side].end());
        if (map.way(ids[side]).street.from != joint) std::ranges::reverse(halves[side]);
        map.set_line(ids[side], std::move(halves[side]));
    }
}

// A scrap between a new junction and a change of speed, say, goes with the street beyond that.
bool are_one_street(Street one, const Street& other, JointId joint) {
    if (one.oneway && other.oneway && (one.to == joint) == (other.to == joint)) return false;
    if (std::min(one.length, other.length) < scrap) return true;
    for (const auto own :
         {&Street::first_point, &Street::point_count, &Street::from, &Street::to, &Street::road, &Street::time})
        one.*own = other.*own;
    one.length = other.length;
    return one == other;
}

}  // namespace

void trim_dead_ends(RoadMap& map, const Shape& shape) {
    for (bool is_changed = true; is_changed;) {
        is_changed = false;
        for (JointId id = 0; id < map.joints().size(); ++id) {
            if (map.joint(id).is_touched && map.joint(id).ways.size() == 1) is_changed |= trim(map, id, shape);
        }
    }
}

void smooth_bends(RoadMap& map) {
    for (const Way& way : map.ways()) {
        const JointId from = way.street.from, to = way.street.to;
        if (way.is_open() && way.street.length < scrap && (map.joint(from).is_touched || map.joint(to).is_touched))
            map.touch(from), map.touch(to);
    }
    for (JointId id = 0; id < map.joints().size(); ++id) {
        const std::vector<WayId>& ways = map.joint(id).ways;
        if (!map.joint(id).is_touched || ways.size() != 2 || ways[0] == ways[1]) continue;
        round_grade(map, id);
        if (are_one_street(map.way(ways[0]).street, map.way(ways[1]).street, id)) map.fuse(id);
    }
}

}  // namespace citygen::editing
