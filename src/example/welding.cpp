#include "example/welding.hpp"

#include <numeric>
#include <utility>

#include "geometry/segment.hpp"
#include "support/parallel.hpp"

namespace citygen {
namespace {

constexpr double longest_link = 48;               // metres
constexpr double same_place = 6, touching = 5.5;  // metres from a node to another, and to a link
constexpr double loose_reach = 10;                // metres from a loose end to a link that it was meant to meet
constexpr std::size_t links_per_task = 4096;

// A node that a link is to run through, or with no node another link that it crosses.
struct Stop {
    std::uint32_t link;
    double share;
    std::uint32_t node;
    friend auto operator<=>(const Stop&, const Stop&) = default;
};

struct Contacts {
    std::vector<Stop> stops;
    std::vector<std::pair<Stop, Stop>> crossings;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> close_nodes;
};

void find_contacts(const LineWork& work, const Arms& arms, const EdgeIndex& index, std::uint32_t link,
                   Contacts& found) {
    const auto [a, b] = work.ends(link);
    const auto own = work.links[link].node;
    index.for_each_in(box_around(a, b).grown(loose_reach), [&](EdgeId id) {
        const std::uint32_t other = index_of(id);
        bool meets = false;
        for (const std::uint32_t node : work.links[other].node) {
            const bool is_own = node == own[0] || node == own[1];
            const Vec2 p = work.nodes[node];
            const double share = nearest_share(p, a, b), gap = squared_length(mix(a, b, share) - p);
            meets = meets || is_own || gap < square(touching);
            if (gap >= square(loose_reach) || arms.at(node).front() / 2 != other) continue;
            const double reach = arms.degree(node) == 1 ? loose_reach : touching;
            const std::uint32_t nearer = own[is_own ? node == own[0] : share > 0.5];
            if (squared_length(p - work.nodes[nearer]) < square(std::max(reach, same_place))) {
                found.close_nodes.emplace_back(std::minmax(node, nearer));
            } else if (!is_own && gap < square(reach)) {
                found.stops.push_back({link, share, node});
            }
        }
        if (meets || other < link) return;
        const auto [c, d] = work.ends(other);
        if (const auto at = crossing(a, b, c, d))
            found.crossings.emplace_back(Stop{link, at->first, 0}, Stop{other, at->second, 0});
    });
}

void insert_stops(LineWork& work, std::vector<Stop> stops) {
    std::ranges::sort(stops);
    std::uint32_t rest = 0;  // The last part of the link that is being cut.
    for (std::size_t i = 0; i < stops.size(); ++i) {
        if (i == 0 || stops[i].link != stops[i - 1].link) rest = stops[i].link;
        const LineWork::Link whole = work.links[rest];
        work.links[rest].node[1] = stops[i].node;
        rest = static_cast<std::uint32_t>(work.links.size());
        work.links.push_back({{stops[i].node, whole.node[1]}, whole.is_main});
    }
}

void weld_once(LineWork& work) {
    const EdgeIndex index = work.index();
    const Arms arms(work);
    std::vector<Contacts> found((work.links.size() + links_per_task - 1) / links_per_task);
    parallel_for(found.size(), 1, [&](std::size_t task) {
        for (std::size_t i = task * links_per_task; i < std::min((task + 1) * links_per_task, work.links.size()); ++i)
            find_contacts(work, arms, index, static_cast<std::uint32_t>(i), found[task]);
    });

    // A node moves only to one that stays put, so no line drifts. Junctions stay.
    std::vector<std::uint32_t> target(work.nodes.size());
    std::iota(target.begin(), target.end(), 0);
    std::vector<bool> stays(target.size());
    std::vector<Stop> stops;
    for (Contacts& contacts : found) {
        for (auto [kept, moved] : contacts.close_nodes) {
            if (arms.degree(moved) > arms.degree(kept)) std::swap(kept, moved);
            if (stays[moved]) std::swap(kept, moved);
            if (stays[moved] || target[kept] != kept || target[moved] != moved) continue;
            target[moved] = kept;
            stays[kept] = true;
        }
        stops.insert(stops.end(), contacts.stops.begin(), contacts.stops.end());
        for (auto& [one, other] : contacts.crossings) {
            const auto [a, b] = work.ends(one.link);
            one.node = other.node = work.add_node(mix(a, b, one.share));
            target.push_back(one.node);
            stops.insert(stops.end(), {one, other});
        }
    }
    insert_stops(work, std::move(stops));
    work.merge_nodes(target);
}

}  // namespace

void cut_long_links(LineWork& work) {
    for (const LineWork::Link& link : std::exchange(work.links, {}))
        work.add_line(link.node[0], link.node[1], link.is_main, longest_link);
}

void weld(LineWork& work) {
    cut_long_links(work);
    // Each round bends links a little, which brings on new contacts.
    for (int round = 0; round < 2; ++round) weld_once(work);
}

}  // namespace citygen
