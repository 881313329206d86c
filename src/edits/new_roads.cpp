#include "edits/new_roads.hpp"

#include <fmt/core.h>

#include "citygen/error.hpp"
#include "edits/clearing.hpp"
#include "edits/course.hpp"
#include "geometry/path.hpp"
#include "joining/joining.hpp"
#include "plan/existing.hpp"
#include "plan/grading.hpp"
#include "plan/sections.hpp"
#include "site/window.hpp"

namespace citygen::editing {
namespace {

constexpr double end_pull = 20, joint_pull = 7;  // metres, as in Leeway

// Lines that do not cross themselves, and have two different ends.
std::vector<Line> simple_lines(const ExistingRoad& road, const Box& bounds) {
    const JoinedRoads joined = join_roads({road}, bounds);
    std::vector<int> degree(joined.nodes.size());
    for (const JoinedRoads::Edge& edge : joined.edges) ++degree[edge.a], ++degree[edge.b];
    std::vector<Line> lines;
    for (const JoinedRoads::Edge& edge : joined.edges) {
        const Vec3 a = with_z(joined.nodes[edge.a], 0), b = with_z(joined.nodes[edge.b], 0);
        if (lines.empty() || lines.back().back() != a || degree[edge.a] != 2 || lines.back().front() == b)
            lines.push_back({a});
        lines.back().push_back(b);
    }
    return lines;
}

[[noreturn]] void refuse_for(const Way& way, const Shape& shape) {
    const Vec3 at = std::ranges::min(way.line, {}, [&](Vec3 p) { return shape.distance_to(xy(p)); });
    throw Error(
        fmt::format("the road has no room to pass the {} near ({:.0f}, {:.0f}) m; draw it further off, or "
                    "square across and well beyond",
                    way.is_fenced                               ? "motorway"
                    : way.street.structure == Structure::bridge ? "bridge"
                                                                : "tunnel",
                    at.x, at.y));
}

void build_line(RoadMap& map, const Line& line, const Street& street, const Site& site, const Leeway& leeway) {
    constexpr Swathe swathe{.touch = 38, .whole = clearing_reach, .cut = 38};
    std::vector<Vec2> plan;
    std::ranges::transform(line, std::back_inserter(plan), [](Vec3 p) { return xy(p); });
    const Shape shape(plan);
    for (;;) {
        Course course = set_out(map, site, street, line, leeway);
        // Roads that users drew stay, however they meet each other.
        const auto is_drawn = [&](WayId id) { return map.way(id).never_yields(); };
        if (std::erase_if(course.in_the_way, is_drawn) > 0 && !street.existing)
            throw Error("the road does not fit there");
        if (course.in_the_way.empty()) return build(map, course, street);
        // The lesser roads go first, since the others may then be in nobody's way.
        const auto rank = [&](WayId id) { return std::pair(map.way(id).is_joinable(), map.way(id).is_main() ? 0 : 1); };
        const auto least = rank(std::ranges::max(course.in_the_way, {}, rank));
        std::erase_if(course.in_the_way, [&](WayId id) { return rank(id) != least; });
        for (const WayId id : course.in_the_way) {
            if (!map.way(id).is_joinable()) refuse_for(map.way(id), shape);
            if (!clear_way(map, id, shape, swathe, Way::State::gone)) throw Error("the road does not fit there");
        }
    }
}

bool suits_land(const Course& course, const Site& site, const Ground& ground) {
    constexpr double deepest_earthwork = 8, park_verge = 7;  // metres
    const std::vector<Shape> parks = parks_of(site);
    return std::ranges::all_of(course.pegs, [&](const Peg& peg) {
        const Vec2 p = xy(peg.at);
        return peg.structure == Structure::ground && (peg.joins || ground.room(p) >= 0) &&
               std::abs(peg.at.z - site.height_at(p)) < deepest_earthwork &&
               std::ranges::none_of(parks, [&](const Shape& park) { return park.is_near(p, p, park_verge); });
    });
}

}  // namespace

std::vector<Street> streets_like(std::vector<ExistingRoad> roads, const Site& site, const Config& config) {
    constexpr double surroundings = 600;  // metres: a speed limit follows the people round about
    Box box;
    for (const ExistingRoad& road : roads) {
        for (const Vec2 p : road.line) box.include(p);
    }
    Site window = window_of(site, box.grown(surroundings));
    window.existing = std::move(roads);
    const Plan plan(window, config, 0, {window.bounds.centre()}, Network(Box{{}, {}}));
    std::vector<Street> streets;
    for (const ExistingRoad& road : window.existing) {
        const Traits traits = existing_traits(road, static_cast<std::uint32_t>(streets.size()));
        const Section section = section_of(traits, plan);
        const int usual_level = road.structure == Structure::ground ? 0 : road.structure == Structure::bridge ? 1 : -1;
        const Vec2 middle = mix(road.line.front(), road.line.back(), 0.5);
        streets.push_back({.width = static_cast<float>(section.width),
                           .lanes = static_cast<std::uint8_t>(section.lanes),
                           .road_class = road.road_class,
                           .structure = road.structure,
                           .existing = true,
                           .form = traits.form,
                           .oneway = road.oneway,
                           .speed = static_cast<std::uint8_t>(speed_limit(traits, middle, plan)),
                           .level = static_cast<std::int8_t>(road.layer != 0 ? road.layer : usual_level)});
    }
    return streets;
}

void build_drawn_road(RoadMap& map, const ExistingRoad& road, std::uint32_t name, const Site& site,
                      const Config& config) {
    Street street = streets_like({road}, site, config).front();
    street.name = name;
    for (const Line& line : simple_lines(road, site.bounds))
        build_line(map, line, street, site, {end_pull, joint_pull, config.streets.max_grade});
}

double build_street(RoadMap& map, const std::vector<Vec2>& plan, double max_grade, const Site& site,
                    const Config& config) {
    constexpr double loose_joint_pull = 11;  // metres
    Street street = streets_like({{.line = plan}}, site, config).front();
    street.existing = false;
    Line line;
    for (const Vec2 p : plan) line.push_back(with_z(p, 0));
    build_line(map, line, street, site, {end_pull, loose_joint_pull, max_grade * square(usable_grade)});
    return length_of(line);
}

double build_link(RoadMap& map, const LinkSearch& search, const Site& site, const Config& config) {
    constexpr double shortest = 12, between_ends = 30, on_road = 0.5;  // metres
    constexpr std::size_t most_tries = 150;
    std::vector<std::pair<Vec2, Vec2>> links;
    Box box;
    for (const Vec2 start : search.starts) {
        for (const WayId id : map.ways_in(Box{start, start}.grown(search.longest))) {
            if (!map.way(id).is_joinable() || !search.is_goal(id)) continue;
            const Path path(map.way(id).line);
            const double nearest = foot_on(path.points, start).station;
            for (const double aside : {0.0, -between_ends, between_ends}) {
                const Vec2 end = xy(path.at(nearest + aside));
                if (distance(start, end) < shortest || distance(start, end) > search.longest) continue;
                if (search.may_run && !search.may_run(start, end)) continue;
                links.emplace_back(start, end);
                box.include(start);
                box.include(end);
            }
        }
    }
    if (links.empty() || !box.overlaps(site.bounds)) return 0;
    std::ranges::stable_sort(links, {}, [](const auto& link) { return distance(link.first, link.second); });
    links.resize(std::min(links.size(), most_tries));

    const Site window = window_of(site, box.grown(between_ends));
    const Ground ground(window);
    Street street = streets_like({{.line = {box.low, box.high}}}, site, config).front();
    street.existing = false;
    for (const auto& [start, end] : links) {
        const Course course = set_out(map, site, street, {with_z(start, 0), with_z(end, 0)},
                                      {on_road, joint_pull, config.streets.max_grade * square(usable_grade)});
        if (course.pegs.empty() || !course.in_the_way.empty() || !suits_land(course, site, ground)) continue;
        build(map, course, street);
        return distance(start, end);
    }
    return 0;
}

}  // namespace citygen::editing
