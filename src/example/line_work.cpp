#include "example/line_work.hpp"

#include <numeric>

namespace citygen {

std::uint32_t LineWork::add_node(Vec2 at) {
    nodes.push_back(at);
    return static_cast<std::uint32_t>(nodes.size() - 1);
}

void LineWork::add_line(std::uint32_t from, std::uint32_t to, bool is_main, double longest) {
    const Vec2 start = nodes[from], end = nodes[to];
    const double count = std::ceil(distance(start, end) / longest);
    for (int i = 1; i < count; ++i) {
        const std::uint32_t next = add_node(mix(start, end, i / count));
        links.push_back({{from, next}, is_main});
        from = next;
    }
    links.push_back({{from, to}, is_main});
}

void LineWork::merge_nodes(std::span<const std::uint32_t> target) {
    for (Link& link : links) link.node = {target[link.node[0]], target[link.node[1]]};
    const Arms arms(*this);
    std::vector<Link> kept;
    kept.reserve(links.size());
    for (std::uint32_t i = 0; i < links.size(); ++i) {
        Link link = links[i];
        bool is_first = link.node[0] != link.node[1];
        for (const std::uint32_t arm : arms.at(link.node[0])) {
            if (head(arm) != link.node[1]) continue;
            is_first = is_first && arm / 2 >= i;
            link.is_main = link.is_main || links[arm / 2].is_main;
        }
        if (is_first) kept.push_back(link);
    }
    links = std::move(kept);
}

EdgeIndex LineWork::index() const {
    Box bounds{{}, {}};
    for (const Vec2 node : nodes) bounds.include(node);
    EdgeIndex index(bounds, links.size());
    for (std::uint32_t i = 0; i < links.size(); ++i) {
        const auto [a, b] = ends(i);
        index.insert(EdgeId{i}, spot_at(a), spot_at(b));
    }
    return index;
}

Arms::Arms(const LineWork& work) : starts_(work.nodes.size() + 1), arms_(2 * work.links.size()) {
    for (std::uint32_t arm = 0; arm < arms_.size(); ++arm) ++starts_[work.tail(arm)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::uint32_t arm = 0; arm < arms_.size(); ++arm) arms_[--starts_[work.tail(arm)]] = arm;
}

std::vector<std::vector<std::uint32_t>> streets_of(const LineWork& work, const Arms& arms) {
    std::vector<std::vector<std::uint32_t>> streets;
    std::vector<bool> taken(work.links.size());
    std::vector<std::uint32_t> street;
    for (std::uint32_t first = 0; first < 2 * work.links.size(); ++first) {
        if (taken[first / 2] || arms.degree(work.tail(first)) == 2) continue;
        street.assign(1, first);
        while (arms.degree(work.head(street.back())) == 2) {
            const auto both = arms.at(work.head(street.back()));
            street.push_back(both[0] == (street.back() ^ 1) ? both[1] : both[0]);
        }
        taken[street.back() / 2] = true;
        streets.push_back(street);
    }
    return streets;
}

}  // namespace citygen
