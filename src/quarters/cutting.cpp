#include "quarters/cutting.hpp"

#include <map>

#include "geometry/segment.hpp"
#include "growth/gates.hpp"

namespace citygen {
namespace {

enum class Verdict : std::uint8_t {
    kept,
    beyond,    // Outside the quarter, or too near a road that is there.
    unsuited,  // For the land or its people.
};

// Metres that the example keeps from a road, unless it meets it. A town's own streets leave no room for more.
double distance_kept_from(const Traits& traits) {
    constexpr double from_road = 25, from_existing_street = 60;
    return traits.origin == Origin::existing && !traits.is_main() ? from_existing_street : from_road;
}

class Cutter {
public:
    Cutter(const Quarter& quarter, const Fit& fit, const Network& around)
        : quarter_(quarter), plan_(quarter.plan), fit_(fit), atlas_(plan_.atlases[fit.atlas]), around_(around) {}

    Piece cut() && {
        Box box;
        quarter_.land.for_each_cell([&](Vec2 p) { box.include(fit_.to_example(p)); });
        std::vector<std::uint32_t> links;
        atlas_.index.for_each_in(box.grown(2 * Territory::cell), [&](EdgeId id) {
            if (quarter_.land.reaches(site_of(atlas_.streets.tail(2 * index_of(id))))) links.push_back(index_of(id));
        });
        std::ranges::sort(links);
        for (const std::uint32_t link : links) add(link);
        return std::move(piece_);
    }

private:
    struct Judged {
        Verdict verdict;
        std::uint32_t node = 0;  // In the piece.
    };

    Vec2 site_of(std::uint32_t node) const { return fit_.to_site(atlas_.streets.nodes[node]); }
    bool is_main(std::uint32_t arm) const { return plan_.config.arterials.enabled && atlas_.streets.links[arm / 2].is_main; }

    bool is_clear_inside(Vec2 p) const {
        Vec2 probe = p;
        bool is_clear = true;
        double nearest = Territory::sure_depth;
        around_.for_each_in(Box{p, p}.grown(Territory::sure_depth + 2), [&](EdgeId, const Edge& edge) {
            const Vec2 a = place(edge.at[0]), b = place(edge.at[1]), foot = mix(a, b, nearest_share(p, a, b));
            const double gap = distance(p, foot);
            if (edge.traits.structure == Structure::tunnel) return;
            is_clear = is_clear && gap >= distance_kept_from(edge.traits);
            if (gap >= nearest || !edge.traits.is_frozen()) return;
            nearest = gap;
            probe = foot + unit(p - foot) * Territory::sure_depth;
        });
        return is_clear && quarter_.land.holds(probe);
    }

    Verdict verdict_on(std::uint32_t node) const {
        constexpr double most_excess = 2.2, spare_density = 5;  // times what is wanted; km in a km²
        constexpr double town_edge = 1500;                      // people per km² round about
        const Vec2 p = site_of(node);
        if (!quarter_.land.reaches(p) || !is_clear_inside(p)) return Verdict::beyond;
        if (plan_.ground.sure_room(p) < 0) return Verdict::unsuited;
        // A main road runs on across the gaps in a town.
        const auto arms = atlas_.arms.at(node);
        if (std::ranges::any_of(arms, [&](std::uint32_t arm) { return is_main(arm); }) && !plan_.patterns.is_painted(p) &&
            sample(plan_.demand.local, p) > town_edge && sample(plan_.demand.built, p) > 0)
            return Verdict::kept;
        const double density = atlas_.fabric.at(atlas_.streets.nodes[node]).density;
        const bool suits = suits_example(plan_, p) && density < most_excess * wanted_density(plan_, p) + spare_density;
        return suits ? Verdict::kept : Verdict::unsuited;
    }

    Judged judged(std::uint32_t node) {
        const auto [entry, is_new] = judged_.try_emplace(node);
        if (!is_new) return entry->second;
        entry->second = {verdict_on(node), static_cast<std::uint32_t>(piece_.nodes.size())};
        if (entry->second.verdict == Verdict::kept)
            piece_.nodes.push_back({.at = spot_at(site_of(node)), .is_dead_end = atlas_.arms.degree(node) == 1});
        return entry->second;
    }

    // Gives the leg that leads to `to`.
    std::uint32_t add_legs(std::uint32_t from, std::uint32_t to, bool main) {
        piece_.legs.insert(piece_.legs.end(), {{to, main}, {from, main}});
        return static_cast<std::uint32_t>(piece_.legs.size() - 2);
    }

    void add(std::uint32_t link) {
        const std::array ends{judged(atlas_.streets.tail(2 * link)), judged(atlas_.streets.head(2 * link))};
        if (ends[0].verdict == Verdict::kept && ends[1].verdict == Verdict::kept) {
            const std::uint32_t leg = add_legs(ends[0].node, ends[1].node, is_main(2 * link));
            for (const unsigned end : {0, 1}) {
                auto& legs = piece_.nodes[ends[end].node].legs;
                if (auto* const free = std::ranges::find(legs, no_leg); free != legs.end()) *free = leg + end;
            }
            return;
        }
        for (const unsigned end : {0, 1}) {
            if (ends[end].verdict != Verdict::kept) continue;
            const std::uint32_t node = ends[end].node, arm = 2 * link + end;
            if (const std::optional<Spot> gate = gate_ahead(arm)) {
                piece_.gates.push_back({*gate, add_legs(node, node, is_main(arm))});
            } else {
                piece_.nodes[node].is_cut_off |= ends[1 - end].verdict == Verdict::unsuited;
            }
        }
    }

    // Where a street that is cut off at an arm's tail meets the road ahead. It bends if it would only glance that.
    std::optional<Spot> gate_ahead(std::uint32_t arm) const {
        constexpr double reach = 100, bending_reach = 55;       // metres
        constexpr double glancing = 0.7, least_onward = 0.25;   // cosines
        const Vec2 from = site_of(atlas_.streets.tail(arm)), heading = unit(site_of(atlas_.streets.head(arm)) - from);
        std::optional<Vec2> hit, foot;
        double to_hit = reach, to_foot = bending_reach;
        around_.for_each_in(box_around(from, from + heading * reach).grown(bending_reach), [&](EdgeId, const Edge& edge) {
            if (edge.traits.structure != Structure::ground) return;
            const Vec2 a = place(edge.at[0]), b = place(edge.at[1]);
            if (const auto met = crossing(from, from + heading * reach, a, b); met && met->first * reach < to_hit) {
                to_hit = met->first * reach;
                hit = std::abs(dot(heading, unit(b - a))) < glancing ? std::optional(from + heading * to_hit) : std::nullopt;
            }
            const Vec2 nearest = mix(a, b, nearest_share(from, a, b));
            if (distance(from, nearest) >= to_foot || dot(unit(nearest - from), heading) < least_onward) return;
            to_foot = distance(from, nearest);
            foot = nearest;
        });
        // A junction's other roads would be in the way of a bend.
        if (!hit && atlas_.arms.degree(atlas_.streets.tail(arm)) == 2) hit = foot;
        return hit ? gate_near(around_, *hit, unit(from - *hit)) : std::nullopt;
    }

    const Quarter& quarter_;
    const Plan& plan_;
    const Fit& fit_;
    const Atlas& atlas_;
    const Network& around_;
    std::map<std::uint32_t, Judged> judged_;  // By the example's node.
    Piece piece_;
};

}  // namespace

Piece cut_piece(const Quarter& quarter, const Fit& fit, const Network& around) {
    return Cutter(quarter, fit, around).cut();
}

}  // namespace citygen
