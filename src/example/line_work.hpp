// An example's roads as a plain graph of short straight links, and the edits that tidying it needs.
#pragma once

#include <span>
#include <vector>

#include "network/edge_index.hpp"

namespace citygen {

struct LineWork {
    struct Link {
        std::array<std::uint32_t, 2> node;
        bool is_main;
    };
    std::vector<Vec2> nodes;
    std::vector<Link> links;

    // Arm 2i is link i as it leaves its first node, and arm 2i + 1 as it leaves its second.
    std::uint32_t tail(std::uint32_t arm) const { return links[arm / 2].node[arm % 2]; }
    std::uint32_t head(std::uint32_t arm) const { return tail(arm ^ 1); }
    Vec2 span(std::uint32_t arm) const { return nodes[head(arm)] - nodes[tail(arm)]; }
    std::array<Vec2, 2> ends(std::uint32_t link) const { return {nodes[tail(2 * link)], nodes[head(2 * link)]}; }

    std::uint32_t add_node(Vec2 at);
    // In as few equal links as are no longer than `longest`.
    void add_line(std::uint32_t from, std::uint32_t to, bool is_main, double longest);
    // Has the links of each node end at `target[node]`. Then drops those that are no line or a repeat.
    void merge_nodes(std::span<const std::uint32_t> target);
    // No link may be longer than EdgeIndex::longest_edge.
    EdgeIndex index() const;
};

// The arms at each node. They hold until the links change.
class Arms {
public:
    Arms() = default;
    explicit Arms(const LineWork& work);

    std::span<std::uint32_t> at(std::uint32_t node) { return {arms_.data() + starts_[node], degree(node)}; }
    std::span<const std::uint32_t> at(std::uint32_t node) const { return {arms_.data() + starts_[node], degree(node)}; }
    std::size_t degree(std::uint32_t node) const { return starts_[node + 1] - starts_[node]; }

private:
    std::vector<std::uint32_t> starts_, arms_;
};

// The arms from one junction or dead end to the next, for each street. A ring with no junction is left out.
std::vector<std::vector<std::uint32_t>> streets_of(const LineWork& work, const Arms& arms);

}  // namespace citygen
