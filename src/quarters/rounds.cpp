#include "quarters/rounds.hpp"

#include <numeric>

#include "geometry/cells.hpp"
#include "network/survey.hpp"

namespace citygen {
namespace {

// Each of two tracts reaches a cell beyond itself. Between those, an edge of one must stay clear of the other's.
constexpr int neighbourhood = 4;  // cells
static_assert((neighbourhood - 2) * Territory::cell > Network::longest_edge + widest_margin);

constexpr int unreached = INT32_MAX;

std::vector<std::uint32_t> neighbours_of(const Land& land, std::uint32_t tract) {
    const int columns = land.shape.columns, rows = land.shape.rows;
    std::vector<std::uint32_t> found;
    std::uint32_t last = tract;
    for (const Territory::Cell cell : land.tracts[tract].cells) {
        const auto owner = [&](int column, int row) {
            return land.owners[static_cast<std::size_t>(std::clamp(row, 0, rows - 1)) * columns +
                               std::clamp(column, 0, columns - 1)];
        };
        const auto [x, y] = cell;
        if (owner(x - 1, y) == tract && owner(x + 1, y) == tract && owner(x, y - 1) == tract &&
            owner(x, y + 1) == tract)
            continue;
        for (int row = y - neighbourhood; row <= y + neighbourhood; ++row) {
            for (int column = x - neighbourhood; column <= x + neighbourhood; ++column) {
                const std::uint32_t other = owner(column, row);
                if (other == tract || other == last || other == no_tract) continue;
                last = other;
                if (std::ranges::find(found, other) == found.end()) found.push_back(other);
            }
        }
    }
    return found;
}

// 0 for a tract with a good stretch of guide, and one more for each tract that lies between.
std::vector<int> hops_from_guides(const Land& land, const Network& guides,
                                  const std::vector<std::vector<std::uint32_t>>& neighbours) {
    constexpr int good_stretch = 12;  // cells round the guides' nodes
    std::vector<int> frontage(land.tracts.size()), hops(land.tracts.size(), unreached);
    for (const Node& node : guides.nodes()) {
        for_cells_in(land.shape, Box{place(node.at), place(node.at)}.grown(Territory::cell / 2),
                     [&](std::size_t cell, Vec2) {
                         if (land.owners[cell] != no_tract) ++frontage[land.owners[cell]];
                     });
    }
    std::vector<std::uint32_t> open;
    for (const int least : {good_stretch, 1}) {
        for (std::uint32_t tract = 0; tract < hops.size(); ++tract) {
            if (hops[tract] != unreached || frontage[tract] < least) continue;
            hops[tract] = least == good_stretch ? 0 : 1;
            open.push_back(tract);
        }
    }
    for (std::size_t next = 0; next < open.size(); ++next) {
        for (const std::uint32_t other : neighbours[open[next]]) {
            if (hops[other] != unreached) continue;
            hops[other] = hops[open[next]] + 1;
            open.push_back(other);
        }
    }
    return hops;
}

}  // namespace

std::vector<Round> into_rounds(Land land, const Network& guides) {
    std::vector<std::vector<std::uint32_t>> neighbours(land.tracts.size());
    parallel_for(neighbours.size(), 16, [&](std::size_t tract) { neighbours[tract] = neighbours_of(land, tract); });
    const std::vector<int> hops = hops_from_guides(land, guides, neighbours);
    std::vector<std::uint32_t> order(hops.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::uint32_t tract) {
        return std::tuple{hops[tract], land.tracts[tract].across > widest_town_quarter, !land.tracts[tract].leads,
                          land.tracts[tract].key};
    });

    std::vector<Round> rounds;
    std::vector<std::size_t> rounds_until_done(order.size());
    for (const std::uint32_t tract : order) {
        if (hops[tract] == unreached) break;
        std::size_t round = 0;
        for (const std::uint32_t other : neighbours[tract]) round = std::max(round, rounds_until_done[other]);
        rounds_until_done[tract] = round + 1;
        if (round == rounds.size()) rounds.emplace_back();
        rounds[round].push_back(std::move(land.tracts[tract]));
    }
    return rounds;
}

}  // namespace citygen
