#include "edits/parts.hpp"

#include <map>
#include <set>

#include "support/disjoint_sets.hpp"

namespace citygen::editing {
namespace {

using Labels = std::vector<std::uint32_t>;  // By way.

// The one-way ways between groups of joints, sorted.
using Arcs = std::vector<std::pair<JointId, JointId>>;

// Searches depth first from a group that is not seen yet, and calls `on_done(group)` as it leaves each that it finds.
template <class Visit>
void search_from(JointId root, const Arcs& arcs, std::vector<bool>& is_seen, const Visit& on_done) {
    std::vector<std::pair<JointId, Arcs::const_iterator>> stack;
    const auto enter = [&](JointId group) {
        if (is_seen[group]) return;
        is_seen[group] = true;
        stack.emplace_back(group, std::ranges::lower_bound(arcs, std::pair(group, JointId{0})));
    };
    for (enter(root); !stack.empty();) {
        if (auto& [group, arc] = stack.back(); arc != arcs.end() && arc->first == group) {
            enter((arc++)->second);
        } else {
            on_done(group);
            stack.pop_back();
        }
    }
}

// The strongly connected components, by Kosaraju's algorithm. A way between two of them is in none. Joints that
// two-way ways join are grouped first, which leaves little to search.
Labels drivable_parts(const RoadMap& map) {
    DisjointSets groups(map.joints().size());
    Arcs forwards, backwards;
    for (const Way& way : map.ways()) {
        if (!way.is_open()) continue;
        if (way.street.oneway) {
            forwards.emplace_back(way.street.from, way.street.to);
        } else {
            groups.unite(way.street.from, way.street.to);
        }
    }
    for (auto& [from, to] : forwards) std::tie(from, to) = std::pair(groups.find(from), groups.find(to));
    std::erase_if(forwards, [](const auto& arc) { return arc.first == arc.second; });
    for (const auto& [from, to] : forwards) backwards.emplace_back(to, from);
    std::ranges::sort(forwards);
    std::ranges::sort(backwards);

    std::vector<JointId> order;
    std::vector<bool> is_seen(map.joints().size());
    for (const auto& arc : forwards)
        search_from(arc.first, forwards, is_seen, [&](JointId done) { order.push_back(done); });
    std::ranges::reverse(order);
    is_seen.assign(is_seen.size(), false);
    for (const JointId root : order)
        search_from(root, backwards, is_seen, [&](JointId done) { groups.unite(root, done); });

    Labels labels;
    labels.reserve(map.ways().size());
    for (const Way& way : map.ways()) {
        const std::uint32_t part = groups.find(way.street.from);
        labels.push_back(way.is_open() && part == groups.find(way.street.to) ? part : no_part);
    }
    return labels;
}

// The ways that count, by the group that they hang together in.
template <class Test>
Labels joined_parts(const RoadMap& map, const Test& counts) {
    DisjointSets sets(map.joints().size());
    Labels labels(map.ways().size(), no_part);
    for (WayId id = 0; id < labels.size(); ++id) {
        if (!map.way(id).is_open() || !counts(id)) continue;
        sets.unite(map.way(id).street.from, map.way(id).street.to);
        labels[id] = 0;
    }
    for (WayId id = 0; id < labels.size(); ++id) {
        if (labels[id] != no_part) labels[id] = sets.find(map.way(id).street.from);
    }
    return labels;
}

Labels main_parts(const RoadMap& map) {
    return joined_parts(map, [&](WayId id) { return map.way(id).is_main(); });
}

// Where no old way is left, the new ones are one network of their own.
std::set<std::uint32_t> heirs_of(const RoadMap& map, const Labels& now, std::uint32_t Way::*before) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, double> metres;
    for (WayId id = 0; id < now.size(); ++id) {
        if (now[id] != no_part) metres[{map.way(id).*before, now[id]}] += map.way(id).street.length;
    }
    std::map<std::uint32_t, std::pair<double, std::uint32_t>> longest;
    for (const auto& [pair, length] : metres)
        longest[pair.first] = std::max(longest[pair.first], std::pair(length, pair.second));
    if (longest.size() > 1) longest.erase(no_part);
    std::set<std::uint32_t> heirs;
    for (const auto& [old, heir] : longest) heirs.insert(heir.second);
    return heirs;
}

template <class Test>
Parts grouped(const RoadMap& map, const Test& counts) {
    const Labels labels = joined_parts(map, counts);
    std::map<std::uint32_t, std::vector<WayId>> groups;
    for (WayId id = 0; id < labels.size(); ++id) {
        if (labels[id] != no_part) groups[labels[id]].push_back(id);
    }
    Parts parts;
    for (auto& [label, ways] : groups) parts.push_back(std::move(ways));
    std::ranges::stable_sort(parts, std::greater{}, [&](const auto& ways) { return metres_of(map, ways); });
    return parts;
}

}  // namespace

void mark_parts(RoadMap& map) {
    const Labels parts = drivable_parts(map), mains = main_parts(map);
    for (WayId id = 0; id < parts.size(); ++id) {
        map.change(id).part = parts[id];
        map.change(id).main_part = mains[id];
    }
}

Parts cut_off_parts(const RoadMap& map) {
    const Labels now = drivable_parts(map);
    const std::set<std::uint32_t> heirs = heirs_of(map, now, &Way::part);
    return grouped(
        map, [&](WayId id) { return (map.way(id).is_new || map.way(id).part != no_part) && !heirs.contains(now[id]); });
}

Parts cut_off_main_parts(const RoadMap& map) {
    const Labels now = main_parts(map);
    const std::set<std::uint32_t> heirs = heirs_of(map, now, &Way::main_part);
    return grouped(map, [&](WayId id) { return now[id] != no_part && !heirs.contains(now[id]); });
}

double metres_of(const RoadMap& map, const std::vector<WayId>& ways) {
    double metres = 0;
    for (const WayId id : ways) metres += map.way(id).street.length;
    return metres;
}

}  // namespace citygen::editing
