#include "blocks/ribbons.hpp"

#include <map>

#include "blocks/gathered.hpp"
#include "blocks/geos.hpp"
#include "blocks/mending.hpp"
#include "geometry/ring.hpp"
#include "support/disjoint_sets.hpp"

namespace citygen::cadastre {
namespace {

using LotIds = std::vector<std::uint32_t>;

// Those that share an edge.
std::vector<LotIds> runs_of(const std::vector<Lot>& lots) {
    DisjointSets joined(lots.size());
    std::map<std::array<double, 4>, std::uint32_t> lot_of_edge;
    for (std::uint32_t id = 0; id < lots.size(); ++id) {
        for_each_edge(lots[id].shape.outer, [&](Vec2 a, Vec2 b) {
            if (const auto twin = lot_of_edge.extract({b.x, b.y, a.x, a.y})) return joined.unite(id, twin.mapped());
            lot_of_edge[{a.x, a.y, b.x, b.y}] = id;
        });
    }
    std::vector<LotIds> runs(lots.size());
    for (std::uint32_t id = 0; id < lots.size(); ++id) runs[joined.find(id)].push_back(id);
    std::erase_if(runs, [](const LotIds& run) { return run.empty(); });
    return runs;
}

// A run whose outline is too frail to round is halved, since a nick in it would be a nick in a lot.
void add_ribbons(std::span<const std::uint32_t> run, const std::vector<Lot>& lots, std::vector<Ribbon>& ribbons) {
    if (run.size() == 1) return ribbons.push_back({lots[run[0]].shape, {run[0]}});
    std::vector<geos::Shape> shapes;
    for (const std::uint32_t id : run) shapes.push_back(geos::polygon(lots[id].shape));
    std::vector<Polygon> whole = geos::polygons_of(geos::union_of(std::move(shapes)));
    if (whole.size() == 1 && survives_rounding(whole[0]))
        return ribbons.push_back({std::move(whole[0]), {run.begin(), run.end()}});
    add_ribbons(run.first(run.size() / 2), lots, ribbons);
    add_ribbons(run.subspan(run.size() / 2), lots, ribbons);
}

}  // namespace

std::vector<Ribbon> ribbons_of(const std::vector<Lot>& lots) {
    return gathered(runs_of(lots), [&](const LotIds& run) {
        std::vector<Ribbon> ribbons;
        add_ribbons(run, lots, ribbons);
        return ribbons;
    });
}

}  // namespace citygen::cadastre
