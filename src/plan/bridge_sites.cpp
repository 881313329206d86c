#include "plan/bridge_sites.hpp"

#include <map>
#include <optional>

#include "geometry/regions.hpp"
#include "support/disjoint_sets.hpp"

namespace citygen {
namespace {

constexpr double ramp_length = 45;        // metres on land at each end
constexpr double least_squareness = 0.6;  // The cosine of the angle to the far bank's normal.
constexpr double steepest_deck = 0.07;
constexpr double shortest_stride = 5;  // metres
constexpr double usual_span = 400;     // metres: longer bridges stand further apart

struct Candidate {
    BridgeSite site;
    double span, price;

    Vec2 middle() const { return mix(site.ends[0], site.ends[1], 0.5); }
};

// Walks from `done` metres along a ray until the ground is wet, or dry, or `limit` is passed.
double walk(const Ground& ground, Vec2 from, Vec2 heading, double done, double limit, bool until_wet) {
    while (done <= limit) {
        const double room = ground.dry_room(from + heading * done);
        if ((room < 0) == until_wet) break;
        done += std::max(shortest_stride, std::abs(room) / 2);
    }
    return done;
}

// A circle round a bridge meets a river twice, and a cove or a pond, which a road can go round, once or never.
bool water_runs_through(const Site& site, Vec2 middle, double span) {
    constexpr int samples = 48;
    constexpr double least_radius = 320;  // metres
    const double radius = std::max(least_radius, span), gap = pi * radius / samples;
    const auto is_wet = [&](Vec2 spoke) {
        return site.to_water(middle + spoke) < gap || !site.bounds.contains(middle + spoke);
    };
    const Vec2 turn = direction(2 * pi / samples);
    int shores = 0;
    Vec2 spoke{radius, 0};
    for (int i = 0; i < samples; ++i, spoke = turned(spoke, turn))
        shores += is_wet(spoke) != is_wet(turned(spoke, turn)) ? 1 : 0;
    return shores > 2;
}

std::optional<Candidate> cross_from(Vec2 bank, const Ground& ground, const Demand& demand, const CostMap& map,
                                    double longest) {
    const Grid& shore = ground.site.shore;
    const double reach = std::max(shore.cell, ramp_length);
    const Vec2 heading = -unit(gradient(shore, bank, std::min(reach, ground.site.to_water(bank))));
    const double enters = walk(ground, bank, heading, 0, 2 * map.room.cell, true);
    if (enters > 2 * map.room.cell) return std::nullopt;
    const double leaves = walk(ground, bank, heading, enters, enters + longest, false), span = leaves - enters;
    if (span > longest) return std::nullopt;

    const Vec2 near = bank + heading * (enters - ramp_length), far = bank + heading * (leaves + ramp_length);
    const double squareness = dot(unit(gradient(shore, far, reach)), heading);
    const double grade = std::abs(ground.site.height_at(far) - ground.site.height_at(near)) / distance(near, far);
    if (squareness < least_squareness || grade > steepest_deck || !ground.is_open(near, far)) return std::nullopt;
    if (std::min(ground.room(near), ground.room(far)) < ramp_length / 3) return std::nullopt;

    const BridgeSite site{{near, far}, {map.passable_cell_near(near), map.passable_cell_near(far)}};
    for (const int end : {0, 1}) {
        const std::uint32_t cell = site.cells[end];
        if (map.landmass[cell] == 0 || !ground.is_clear(site.ends[end], cell_centre(map.room, cell)))
            return std::nullopt;
    }
    constexpr double fixed_price = 80, town_density = 3000;
    const double people = std::min(sample(demand.region, near), sample(demand.region, far));
    const double price = (span + fixed_price) / square(square(squareness)) / (1 + ramp(people, 0, town_density));
    return Candidate{site, span, price};
}

}  // namespace

std::vector<BridgeSite> find_bridge_sites(const Ground& ground, const Demand& demand, const CostMap& map,
                                          const Config::Bridges& settings) {
    if (ground.site.shore.empty() || settings.max_length == 0) return {};
    std::vector<std::vector<Candidate>> rows(map.room.rows);
    parallel_for(rows.size(), 16, [&](std::size_t row) {
        for (std::size_t cell = row * map.room.columns; cell < (row + 1) * map.room.columns; ++cell) {
            const Vec2 bank = cell_centre(map.room, cell);
            if (map.landmass[cell] == 0 || map.room.values[cell] > map.room.cell) continue;
            if (ground.dry_room(bank) > map.room.cell) continue;
            // The limit is on the whole bridge, which starts a little way up each bank.
            const auto found = cross_from(bank, ground, demand, map, settings.max_length - ramp_length / 2);
            if (found) rows[row].push_back(*found);
        }
    });
    std::vector<Candidate> candidates;
    for (const auto& row : rows) candidates.insert(candidates.end(), row.begin(), row.end());
    std::ranges::stable_sort(candidates, {}, &Candidate::price);

    std::multimap<double, Vec2> others;  // The middles of those chosen, by x.
    DisjointSets linked(map.reach_of_landmass.size());
    std::vector<BridgeSite> sites;
    for (const Candidate& candidate : candidates) {
        const std::uint32_t one = map.landmass[candidate.site.cells[0]], other = map.landmass[candidate.site.cells[1]];
        const Vec2 middle = candidate.middle();
        const double spacing = settings.spacing * std::max(1.0, candidate.span / usual_span);
        const auto is_near = [&](const auto& chosen) { return distance(chosen.second, middle) < spacing; };
        // The only way to a shore is built however near it is to another.
        if (linked.find(one) == linked.find(other) &&
            std::any_of(others.lower_bound(middle.x - spacing), others.upper_bound(middle.x + spacing), is_near))
            continue;
        if (one == other && !water_runs_through(ground.site, middle, candidate.span)) continue;
        linked.unite(one, other);
        others.emplace(middle.x, middle);
        sites.push_back(candidate.site);
    }
    return sites;
}

}  // namespace citygen
