#include "edits/rejoining.hpp"

#include <fmt/core.h>

#include <set>

#include "citygen/error.hpp"
#include "edits/new_roads.hpp"
#include "edits/parts.hpp"
#include "edits/precision.hpp"
#include "edits/routes.hpp"
#include "finish/vertical_curves.hpp"
#include "plan/classes.hpp"

namespace citygen::editing {
namespace {

constexpr double worth_a_link = 400, worth_keeping = 1000;  // metres of road

using Ways = std::vector<WayId>;

bool is_drawn(const Way& way) { return way.is_new && way.street.existing; }

template <class Test>
bool any_way(const RoadMap& map, const Ways& ways, const Test& test) {
    return std::ranges::any_of(ways, [&](WayId id) { return test(map.way(id)); });
}

bool reaches_far(const RoadMap& map, const Ways& ways, const Task& task) {
    return any_way(map, ways, [&](const Way& way) { return !task.shape.is_near_all(way.line, reach); });
}

double two_way_metres(const RoadMap& map, Ways ways) {
    std::erase_if(ways, [&](WayId id) { return map.way(id).street.oneway; });
    return metres_of(map, ways);
}

std::vector<JointId> joints_of(const RoadMap& map, const Ways& ways) {
    std::set<JointId> joints;
    for (const WayId id : ways) joints.insert({map.way(id).street.from, map.way(id).street.to});
    return {joints.begin(), joints.end()};
}

std::set<WayId> all_of(const Parts& parts) {
    std::set<WayId> ways;
    for (const Ways& part : parts) ways.insert(part.begin(), part.end());
    return ways;
}

LinkSearch link_search(const RoadMap& map, Ways part, const std::set<WayId>& cut_off, const Task& task) {
    constexpr double longest_link = 220, longest_access = 2500, clear_of_removal = 20;  // metres
    constexpr std::size_t most_starts = 10;
    LinkSearch search{.longest = any_way(map, part, is_drawn) ? longest_access : longest_link,
                      .is_goal = [&](WayId id) { return !cut_off.contains(id); }};
    std::erase_if(part, [&](WayId id) { return map.way(id).street.oneway || !map.way(id).is_joinable(); });
    for (const JointId joint : joints_of(map, part)) search.starts.push_back(xy(map.joint(joint).at));
    std::ranges::stable_sort(search.starts, {}, [&](Vec2 p) { return task.shape.distance_to(p); });
    search.starts.resize(std::min(search.starts.size(), most_starts));
    if (task.edit.kind == EditKind::remove)
        search.may_run = [&](Vec2 a, Vec2 b) { return !task.shape.is_near(a, b, clear_of_removal); };
    return search;
}

// A one-way road that leads nowhere would be a trap.
bool open_both_ways(RoadMap& map, const Ways& part, SideEffects& effects) {
    const double before = effects.two_way;
    for (const WayId id : part) {
        if (!is_drawn(map.way(id)) || !map.way(id).street.oneway) continue;
        Street& street = map.change(id).street;
        street.oneway = false;
        street.lanes = std::max<std::uint8_t>(street.lanes, 2);
        effects.two_way += street.length;
    }
    return effects.two_way > before;
}

bool is_worth_restoring(const RoadMap& map, const Ways& part, const Task& task) {
    switch (task.edit.kind) {
        // Carriageways that lead only to what was removed are meant to go with it.
        case EditKind::remove: return two_way_metres(map, part) > worth_keeping;
        case EditKind::park:
        case EditKind::water: return metres_of(map, part) > worth_keeping;
        default:
            return reaches_far(map, part, task) || any_way(map, part, [](const Way& way) {
                       return !way.is_new && (way.street.existing || way.is_main());
                   });
    }
}

double steepest_grade(const Line& line) {
    constexpr double rounding = 0.01;  // metres
    double steepest = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double rise = std::abs(line[i].z - line[i - 1].z) - rounding;
        steepest = std::max(steepest, rise / distance(xy(line[i - 1]), xy(line[i])));
    }
    return steepest;
}

void promote(RoadMap& map, WayId id) {
    map.change(id).street.road_class = RoadClass::arterial;
    Line line = map.way(id).line;
    add_vertical_curves(line, true, {});
    for (std::size_t i = 1; i + 1 < line.size(); ++i) line[i] = as_saved(line[i]);
    map.set_line(id, std::move(line));
    map.touch(map.way(id).street.from);
    map.touch(map.way(id).street.to);
}

std::optional<Ways> streets_to_main_roads(const RoadMap& map, const Ways& part, const std::set<WayId>& cut_off,
                                          const Task& task) {
    constexpr double far_penalty = 4;  // Just out of reach. It rises steeply beyond.
    const double max_grade = settings_for(RoadClass::arterial, task.config).max_grade;
    // A new main road was never joined to the others, so it is no reason to change what is far away.
    constexpr double furthest_for_new = 240;  // metres
    const bool is_old = any_way(map, part, [](const Way& way) { return way.main_part != no_part; });
    const auto is_goal = [&](JointId joint) {
        return std::ranges::any_of(map.joint(joint).ways,
                                   [&](WayId id) { return map.way(id).is_main() && !cut_off.contains(id); });
    };
    return cheapest_route(map, joints_of(map, part), is_goal, [&](const Way& way, JointId) -> double {
        if (!way.is_open() || (!way.is_main() && steepest_grade(way.line) > max_grade)) return infinity;
        if (way.is_main()) return 0;
        double furthest = 0;
        for (const Vec3 p : way.line) furthest = std::max(furthest, task.shape.distance_to(xy(p)));
        if (furthest <= reach) return way.street.length;
        if (!is_old && furthest > furthest_for_new) return infinity;
        return way.street.length * far_penalty * square(square(furthest / reach));
    });
}

}  // namespace

void link_cut_off_parts(RoadMap& map, const Task& task, SideEffects& effects) {
    // A link may join more than one part, so they are found anew after each. Those that came before it had none.
    for (std::size_t hopeless = 0;;) {
        const Parts parts = cut_off_parts(map);
        const std::set<WayId> cut_off = all_of(parts);
        for (;; ++hopeless) {
            if (hopeless >= parts.size()) return;
            const Ways& part = parts[hopeless];
            if (open_both_ways(map, part, effects)) break;
            const bool is_worth_it = any_way(map, part, is_drawn) || two_way_metres(map, part) > worth_a_link ||
                                     (task.edit.kind != EditKind::remove && reaches_far(map, part, task));
            if (!is_worth_it) continue;
            const double metres = build_link(map, link_search(map, part, cut_off, task), task.site, task.config);
            effects.linked += metres;
            if (metres == 0) continue;
            effects.is_far |= reaches_far(map, {static_cast<WayId>(map.ways().size() - 1)}, task);
            // One that did not help, as to a one-way road, is not tried again.
            if (all_of(cut_off_parts(map)).size() >= cut_off.size()) ++hopeless;
            break;
        }
    }
}

double restore_routes(RoadMap& before, const RoadMap& after, const Task& task) {
    constexpr double open_cost = 0.01, street_cost = 2;  // for each metre
    const Parts parts = cut_off_parts(after);
    const std::set<WayId> cut_off = all_of(parts);
    const auto is_goal = [&](JointId joint) {
        const Ways& ways = after.joint(joint).ways;
        return std::ranges::any_of(ways, [&](WayId id) { return !cut_off.contains(id); });
    };
    double metres = 0;
    for (const Ways& part : parts) {
        if (!is_worth_restoring(after, part, task)) continue;
        std::vector<JointId> starts = joints_of(after, part);
        std::erase_if(starts, [&](JointId joint) { return joint >= before.joints().size() || is_goal(joint); });
        if (starts.empty()) continue;
        // From its far end, so that the route serves all that lies between.
        const JointId start = std::ranges::max(
            starts, {}, [&](JointId joint) { return task.shape.distance_to(xy(before.joint(joint).at)); });
        for (const bool outwards : {true, false}) {
            const auto route = cheapest_route(before, {start}, is_goal, [&](const Way& way, JointId from) -> double {
                if (way.street.oneway && (way.street.from == from) != outwards) return infinity;
                return way.street.length * (way.is_open() ? open_cost : way.is_main() ? 1 : street_cost);
            });
            for (const WayId id : route.value_or(Ways{})) {
                if (!before.way(id).is_open()) metres += before.way(id).street.length;
                before.set_state(id, Way::State::open);
            }
        }
    }
    return metres;
}

void drop_cut_off_parts(RoadMap& map, const Task& task, SideEffects& effects) {
    for (const Ways& part : cut_off_parts(map)) {
        if (any_way(map, part, is_drawn))
            throw Error("the road meets no other, and no street fits between; draw it up to one");
        if (task.edit.kind == EditKind::road && two_way_metres(map, part) > worth_keeping) {
            throw Error(fmt::format("the road would cut off {:.1f} km of others; draw it to cross them more squarely",
                                    metres_of(map, part) / 1000));
        }
        if (task.edit.kind == EditKind::remove || reaches_far(map, part, task)) effects.dropped += metres_of(map, part);
        for (const WayId id : part) map.set_state(id, Way::State::gone);
    }
}

void rejoin_main_roads(RoadMap& map, const Task& task, SideEffects& effects) {
    const Parts parts = cut_off_main_parts(map);
    std::set<WayId> cut_off = all_of(parts);
    for (const Ways& part : parts) {
        const bool is_far = reaches_far(map, part, task);
        const bool is_wanted = is_far || any_way(map, part, [](const Way& way) {
                                   return way.street.existing || way.street.form != RoadForm::single;
                               });
        if (const auto route = is_wanted ? streets_to_main_roads(map, part, cut_off, task) : std::nullopt) {
            for (const WayId id : *route) {
                if (map.way(id).is_main()) continue;
                effects.is_far |= reaches_far(map, {id}, task);
                promote(map, id);
                effects.promoted += map.way(id).street.length;
            }
            for (const WayId id : part) cut_off.erase(id);
            continue;
        }
        for (const WayId id : part) {
            if (is_drawn(map.way(id))) effects.apart += map.way(id).street.length;
            if (map.way(id).street.existing || map.way(id).is_fenced) continue;
            map.change(id).street.road_class = RoadClass::street;
            if (is_far) effects.demoted += map.way(id).street.length;
        }
    }
}

}  // namespace citygen::editing
