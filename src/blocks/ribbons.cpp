#include "blocks/ribbons.hpp"

#include <numeric>
#include <optional>

#include "blocks/gathered.hpp"
#include "blocks/mending.hpp"
#include "geometry/ring.hpp"
#include "support/disjoint_sets.hpp"

namespace citygen::cadastre {
namespace {

using LotIds = std::vector<std::uint32_t>;

struct Boundary {
    Vec2 from, to;
    std::uint32_t lot;
};

// Calls `visit(one, other)` for each edge that two of the lots share, and gives the rest, in the order of their starts.
template <class Visit>
std::vector<Boundary> unshared_edges(std::span<const std::uint32_t> ids, const std::vector<Lot>& lots,
                                     const Visit& visit) {
    std::vector<Boundary> edges, rest;
    for (const std::uint32_t id : ids)
        for_each_edge(lots[id].shape.outer, [&](Vec2 a, Vec2 b) { edges.push_back({a, b, id}); });
    const auto ends_of = [](const Boundary& edge) { return std::pair(west_first(edge.from), west_first(edge.to)); };
    std::ranges::sort(edges, {}, ends_of);
    for (const Boundary& edge : edges) {
        const auto twin = std::ranges::lower_bound(edges, ends_of({edge.to, edge.from}), {}, ends_of);
        if (twin != edges.end() && twin->from == edge.to && twin->to == edge.from) {
            visit(edge.lot, twin->lot);
        } else {
            rest.push_back(edge);
        }
    }
    return rest;
}

std::vector<LotIds> runs_of(std::span<const std::uint32_t> ids, const std::vector<Lot>& lots) {
    DisjointSets joined(ids.size());
    const auto index_of = [&](std::uint32_t id) { return std::ranges::lower_bound(ids, id) - ids.begin(); };
    unshared_edges(ids, lots, [&](std::uint32_t a, std::uint32_t b) { joined.unite(index_of(a), index_of(b)); });
    std::vector<LotIds> runs(ids.size());
    for (std::uint32_t i = 0; i < ids.size(); ++i) runs[joined.find(i)].push_back(ids[i]);
    std::erase_if(runs, [](const LotIds& run) { return run.empty(); });
    return runs;
}

// GEOS's union of the lots took a seventh of a whole run. Gives nothing if the outline touches itself.
std::optional<Polygon> outline_of(const LotIds& run, const std::vector<Lot>& lots) {
    const std::vector<Boundary> edges = unshared_edges(run, lots, [](std::uint32_t, std::uint32_t) {});
    if (std::ranges::adjacent_find(edges, {}, &Boundary::from) != edges.end()) return std::nullopt;
    const auto start_of = [](const Boundary& edge) { return west_first(edge.from); };
    Polygon outline;
    std::vector<bool> is_taken(edges.size());
    for (std::size_t first = 0; first < edges.size(); ++first) {
        if (is_taken[first]) continue;
        // The westmost point is on the outer ring.
        Ring& ring = first == 0 ? outline.outer : outline.holes.emplace_back();
        for (std::size_t edge = first; !is_taken[edge];) {
            is_taken[edge] = true;
            ring.push_back(edges[edge].from);
            edge = std::ranges::lower_bound(edges, west_first(edges[edge].to), {}, start_of) - edges.begin();
        }
    }
    return outline;
}

// A run whose outline is too frail to round is halved, since a nick in it would be a nick in a lot.
std::vector<Ribbon> ribbons_among(std::span<const std::uint32_t> ids, const std::vector<Lot>& lots) {
    return gathered(runs_of(ids, lots), [&](const LotIds& run) -> std::vector<Ribbon> {
        if (run.size() == 1) return {{lots[run[0]].shape, run}};
        if (auto outline = outline_of(run, lots); outline && survives_rounding(*outline))
            return {{std::move(*outline), run}};
        std::vector<Ribbon> ribbons = ribbons_among(std::span(run).first(run.size() / 2), lots);
        std::ranges::move(ribbons_among(std::span(run).subspan(run.size() / 2), lots), std::back_inserter(ribbons));
        return ribbons;
    });
}

}  // namespace

std::vector<Ribbon> ribbons_of(const std::vector<Lot>& lots) {
    LotIds all(lots.size());
    std::iota(all.begin(), all.end(), 0);
    return ribbons_among(all, lots);
}

}  // namespace citygen::cadastre
