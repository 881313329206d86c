#include "plan/main_roads.hpp"

#include <map>

#include "plan/centres.hpp"
#include "plan/classes.hpp"
#include "plan/exits.hpp"
#include "plan/shaping.hpp"
#include "plan/strokes.hpp"

namespace citygen {
namespace {

constexpr double town_density = 1500;           // people per km² within about a kilometre
constexpr double village_density = 170;         // ...and within a few hundred metres
constexpr double village_spacing = 2.6;         // times the arterials' spacing
constexpr double served_within = 320;           // metres from a guide
constexpr double town_served_within = 1.0 / 3;  // of the highways' spacing

struct Tier {
    RoadClass road_class;
    double detour, apart, tolerance, curve, wander;
};
constexpr Tier highway_tier{RoadClass::highway, 2.1, 230, 160, 300, 0.1};
constexpr Tier arterial_tier{RoadClass::arterial, 1.75, 130, 90, 130, 0.09};
constexpr double close_quarters = 35;  // metres apart, for a road that must get through

struct Villages {
    std::vector<Vec2> centres;
    std::vector<Route> lines;  // Shaped, and still to be laid.
};

class Planner {
public:
    Planner(Guides& guides, const Ground& ground, const Demand& demand, const Patterns& patterns, const Config& config,
            Key key)
        : guides_(guides),
          ground_(ground),
          demand_(demand),
          patterns_(patterns),
          config_(config),
          key_(key),
          map_(make_cost_map(ground, demand, config, key)) {}

    // A grid or radial town has two highways along its axes, in place of roads that cut across its pattern.
    void lay_axes() {
        for (std::size_t hub = 0; hub < patterns_.hubs().size(); ++hub) {
            const Vec2 centre = patterns_.hubs()[hub], axis = patterns_.grid_axis(hub);
            if (!is_formal(centre) || ground_.room(centre) < 0) continue;
            double radius = 0;
            const auto steps_along = [&](Vec2 step) {
                int count = 0;
                for (Vec2 p = centre + step; is_formal(p) && is_in_town(p) && ground_.is_clear(p - step, p); p += step)
                    ++count;
                radius = std::max(radius, count * length(step));
                return count;
            };
            for (const Vec2 heading : {axis, left_of(axis)}) {
                const double block = heading == axis ? config_.streets.block_length : config_.streets.block_width;
                const Vec2 step = heading * (block / std::ceil(block / guide_step));
                Route line;
                for (int i = -steps_along(-step), last = steps_along(step); i <= last; ++i)
                    line.push_back({centre + step * i});
                if (line.size() > 1) lay_shaped(line, highway_tier);
            }
            formal_towns_.emplace_back(centre, radius);
        }
    }

    void link_towns() {
        const double within = town_served_within * config_.highways.spacing;
        std::vector<Vec2> towns = unserved(find_towns(ground_, demand_.region, config_.highways.spacing, key_), within);
        std::vector<Link> links = link_centres(towns, guides_, map_, highway_tier.detour);
        std::ranges::copy(find_exits(towns, ground_, demand_, map_, config_.highways.spacing),
                          std::back_inserter(links));
        for (const Route& line : lines_for(links, highway_tier)) lay_shaped(line, highway_tier);
        seed(towns, lesser_tier(), within);
        close_gaps();
    }

    std::vector<Vec2> find_villages() const {
        const double spacing = village_spacing * config_.arterials.spacing;
        std::vector<Vec2> villages = find_centres(ground_, demand_.local, village_density, spacing, key_, &map_);
        // Thin, even population is farmland, which lanes serve.
        constexpr double prominence = 1.1;
        std::erase_if(villages, [&](Vec2 p) {
            return value_at(demand_.local, p) < std::min(least_built_density, prominence * value_at(demand_.region, p));
        });
        return villages;
    }

    Villages route_to_villages(std::vector<Vec2> villages) {
        villages = unserved(std::move(villages), served_within);
        return {villages, lines_for(link_centres(villages, guides_, map_, arterial_tier.detour), lesser_tier())};
    }

    void link_villages(const Villages& villages) {
        for (const Route& line : villages.lines) lay_shaped(line, lesser_tier());
        seed(villages.centres, lesser_tier());
        close_gaps();
    }

    // With no plan, growth starts from the largest town of each landmass.
    void seed_landmasses() {
        std::vector<bool> seeded(map_.reach_of_landmass.size());
        for (const Vec2 town : find_towns(ground_, demand_.region, config_.highways.spacing, key_)) {
            const std::uint32_t landmass = map_.landmass[map_.passable_cell_near(town)];
            if (!seeded[landmass]) seed({town}, highway_tier);
            seeded[landmass] = true;
        }
    }

    // In a town every good site gets its bridge. Main roads grow on from both ends.
    void lay_town_bridges() {
        constexpr double approach = 110, longest = 500;  // metres
        for (const BridgeSite& site : map_.bridges) {
            const auto [near, far] = site.ends;
            if (distance(near, far) > longest || !is_in_town(near) || !is_in_town(far)) continue;
            const Vec2 back = unit(near - far) * approach;
            if (!ground_.is_clear(near, near + back) || !ground_.is_clear(far, far - back)) continue;
            lay({{near + back}, {near, Structure::bridge}, {far}, {far - back}}, lesser_tier(close_quarters));
        }
    }

private:
    bool is_formal(Vec2 p) const { return patterns_.mean_blend(p).formal() > 0.5; }

    bool is_in_town(Vec2 p) const {
        return sample(demand_.region, p) > town_density / 2 && ground_.site.to_no_data(p) > 0;
    }

    Tier lesser_tier(double apart = arterial_tier.apart) const {
        Tier tier = config_.arterials.enabled ? arterial_tier : highway_tier;
        tier.apart = apart;
        return tier;
    }

    RouteLimits limits_for(const Tier& tier) const {
        // The less a road matters, the less is spent on tunnels and viaducts.
        constexpr std::array tunnel_share{1.0, 0.5, 0.0}, highest_fill{45.0, 12.0, 9.0};
        const auto rank = static_cast<std::size_t>(tier.road_class);
        return {settings_for(tier.road_class, config_).max_grade, config_.tunnels.max_length * tunnel_share[rank],
                config_.bridges.max_length > 0 ? highest_fill[rank] : highest_fill.back()};
    }

    Route shape(const Route& route, const Tier& tier) const {
        return shaped(route, ground_, {tier.tolerance, tier.curve, limits_for(tier).max_grade, tier.wander, key_});
    }

    // What is too steep for its class may still do for a lower one.
    void lay_shaped(const Route& line, Tier tier) {
        while (!guides_.lay(line, {tier.road_class, limits_for(tier), tier.apart}) &&
               tier.road_class != RoadClass::street) {
            const bool to_arterial = tier.road_class == RoadClass::highway && config_.arterials.enabled;
            tier.road_class = to_arterial ? RoadClass::arterial : RoadClass::street;
        }
    }

    void lay(const Route& route, const Tier& tier) { lay_shaped(shape(route, tier), tier); }

    std::vector<Route> lines_for(const std::vector<Link>& links, const Tier& tier) const {
        std::vector<Route> routes(links.size());
        parallel_for(links.size(), 1, [&](std::size_t i) {
            routes[i] = find_route(ground_, map_, links[i].from, links[i].to, limits_for(tier), !links[i].closes_loop);
        });
        routes = through_routes(links, routes);
        parallel_for(routes.size(), 1, [&](std::size_t i) { routes[i] = shape(routes[i], tier); });
        return routes;
    }

    std::vector<Vec2> unserved(std::vector<Vec2> centres, double within) const {
        std::erase_if(centres, [&](Vec2 p) {
            const auto holds = [&](const auto& town) { return distance(town.first, p) < town.second && is_formal(p); };
            return guides_.serves(p, within) || (is_in_town(p) && std::ranges::any_of(formal_towns_, holds));
        });
        return centres;
    }

    // A centre that no road reached gets a short one along the contour, for growth to start from.
    void seed(const std::vector<Vec2>& centres, const Tier& usual, double within = served_within) {
        constexpr int bearings = 8;
        constexpr std::array reaches{150.0, 60.0, 15.0};  // metres
        for (const Vec2 centre : centres) {
            Tier tier = usual;
            tier.apart = close_quarters;
            if (value_at(demand_.local, centre) < village_density) tier.road_class = RoadClass::street;
            const Vec2 contour = ground_.slope(centre) > 0 ? left_of(ground_.uphill(centre)) : Vec2{1, 0};
            for (const double reach : reaches) {
                for (int i = 0; i < bearings && !guides_.serves(centre, within); ++i) {
                    const Vec2 half = turned(contour, direction(pi * i / bearings)) * reach;
                    if (ground_.is_clear(centre - half, centre + half)) lay({{centre - half}, {centre + half}}, tier);
                }
            }
        }
    }

    // Tries to join what the links left apart, nearest first.
    void close_gaps() {
        constexpr int most_failures = 4;  // for each part
        std::map<std::uint32_t, int> failures;
        const Network& network = guides_.network();
        for (const auto& [from, to] : find_gaps(guides_, map_)) {
            const auto [large, small] = std::minmax({guides_.part_of(from), guides_.part_of(to)});
            if (large == small || failures[small]++ >= most_failures) continue;
            const auto is_highway = [&](NodeId node) {
                return network[network[node].first].traits.road_class == RoadClass::highway;
            };
            Tier tier = is_highway(from) && is_highway(to) ? highway_tier : lesser_tier();
            tier.apart = close_quarters;
            tier.tolerance = arterial_tier.tolerance;
            lay(find_route(ground_, map_, place(network[from].at), place(network[to].at), limits_for(tier), true),
                tier);
        }
    }

    Guides& guides_;
    const Ground& ground_;
    const Demand& demand_;
    const Patterns& patterns_;
    const Config& config_;
    const Key key_;
    const CostMap map_;
    std::vector<std::pair<Vec2, double>> formal_towns_;  // Centre and radius.
};

}  // namespace

std::vector<Vec2> find_towns(const Ground& ground, const Grid& density, double spacing, Key key) {
    const double peak = *std::ranges::max_element(density.values);
    return find_centres(ground, density, std::min(town_density, peak / 2), spacing, key);
}

void lay_main_roads(Guides& guides, const Ground& ground, const Demand& demand, const Patterns& patterns,
                    const Config& config, Key key, const std::function<void()>& meanwhile) {
    Planner planner(guides, ground, demand, patterns, config, key);
    Villages villages;
    if (config.highways.planned) {
        planner.lay_axes();
        side_by_side([&] { planner.link_towns(); }, [&] { villages.centres = planner.find_villages(); });
        villages = planner.route_to_villages(std::move(villages.centres));
    } else {
        planner.seed_landmasses();
    }
    // Each road is laid against those before it, which takes one thread.
    side_by_side(
        [&] {
            if (config.highways.planned) planner.link_villages(villages);
            planner.lay_town_bridges();
        },
        meanwhile);
}

}  // namespace citygen
