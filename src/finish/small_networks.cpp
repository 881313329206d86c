#include "finish/small_networks.hpp"

#include <fmt/core.h>

#include <map>

#include "network/parts.hpp"

namespace citygen {

void drop_small_networks(Network& network, const Plan& plan, const NoteSink& note) {
    constexpr double least_share = 0.01;
    DisjointSets parts = parts_of(network, [](const Edge&) { return true; });
    struct Served {
        double people = 0;
        bool has_existing = false;
    };
    // Every network grew from a guide, so the guides alone show whether there is more than one.
    std::map<std::uint32_t, Served> served;
    for (const Edge& edge : network.edges()) {
        if (edge.in_use() && edge.traits.is_frozen()) served[parts.find(index_of(edge.node[0]))];
    }
    if (served.size() == 1) return;

    // Road density tells how many people a metre of road serves.
    Grid per_metre = plan.demand.local;
    for (float& value : per_metre.values) value = static_cast<float>((value + 1) / road_density(value + 1));
    double total = 0;
    for (const Edge& edge : network.edges()) {
        if (!edge.in_use()) continue;
        const double people = edge.length() * value_at(per_metre, place(edge.at[0]));
        Served& part = served[parts.find(index_of(edge.node[0]))];
        part.people += people;
        part.has_existing = part.has_existing || edge.traits.origin == Origin::existing;
        total += people;
    }
    double most = 0;
    for (const auto& [part, its] : served) most = std::max(most, its.people);
    std::erase_if(served, [&](const auto& part) {
        return part.second.has_existing || part.second.people >= std::min(most, least_share * total);
    });
    if (served.empty()) return;

    for (std::uint32_t i = 0; i < network.edges().size(); ++i) {
        const Edge& edge = network.edges()[i];
        if (edge.in_use() && served.contains(parts.find(index_of(edge.node[0])))) network.remove(EdgeId{i});
    }
    if (note) {
        note(fmt::format("{} out of reach, with under 1% of the people{} no roads",
                         served.size() == 1 ? "one place is" : fmt::format("{} places are", served.size()),
                         served.size() == 1 ? ", and has" : " each, and have"));
    }
}

}  // namespace citygen
