#include "blocks/frontage.hpp"

#include <array>

#include "geometry/ring.hpp"

namespace citygen::cadastre {
namespace {

// Shares of the outline. Land is an island with so much along ramps and medians, unless lesser streets have more.
constexpr double island_share = 0.25;
constexpr double main_road_weight = 0.01;  // Its use counts only where there is no lesser street.

struct Outlook {
    double whole = 0, along_islands = 0, along_lesser_streets = 0;  // metres

    void add(double metres, bool on_island, bool on_lesser_street) {
        whole += metres;
        if (on_island) along_islands += metres;
        if (on_lesser_street) along_lesser_streets += metres;
    }
    bool is_island() const { return along_islands > std::max(island_share * whole, along_lesser_streets); }
};

}  // namespace

bool is_island(const Plot& strip) {
    Outlook outlook;
    for (std::size_t edge = 0; edge < strip.size(); ++edge)
        outlook.add(edge_length(strip, edge), strip[edge].on_island, strip[edge].fronts == RoadClass::street);
    return outlook.is_island();
}

std::optional<LandUse> use_of_block(const Polygon& land, const Roadside& roads) {
    std::array<double, 4> votes{};  // By LandUse.
    Outlook outlook;
    const auto count = [&](Vec2 a, Vec2 b) {
        const auto [fronted, on_island] = roads.kerbside_at(mix(a, b, 0.5));
        const double metres = distance(a, b);
        const bool is_lesser = fronted && roads.city().streets[*fronted].road_class == RoadClass::street;
        outlook.add(metres, on_island, is_lesser);
        if (!fronted) return;
        const Street& street = roads.city().streets[*fronted];
        votes[static_cast<std::size_t>(street.land_use)] += metres * (is_lesser ? 1 : main_road_weight);
    };
    for_each_edge(land.outer, count);
    for (const Ring& hole : land.holes) for_each_edge(hole, count);
    const auto winner = std::ranges::max_element(votes);
    if (*winner == 0 || outlook.is_island()) return std::nullopt;
    return static_cast<LandUse>(winner - votes.begin());
}

}  // namespace citygen::cadastre
