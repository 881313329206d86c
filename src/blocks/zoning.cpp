#include "blocks/zoning.hpp"

#include "geometry/value_noise.hpp"
#include "site/site.hpp"

namespace citygen::cadastre {
namespace {

// Densities and intensities are people per km².
constexpr double empty_density = 3;
constexpr double fully_settled_density = 1200;
constexpr double hamlet_size = 110;   // metres
constexpr double farmed_share = 0.4;  // Of the hamlets that there would be, were the land not fields.

// A centre is built up for its shops and offices, however few people live there.
constexpr double centre_base = 8000, most_in_fields = 400;
constexpr double main_road_boost = 1.3;
constexpr double spread = 0.3, spread_size = 130;  // Neighbourhoods differ by this share, over so many metres.
constexpr double attached_intensity = 10'500;

// Sizes are multiples of the setting `blocks.lot_width`.
struct LotSize {
    double intensity, width, depth;
};
constexpr std::array<LotSize, 6> lot_sizes{{
    {0, 2.2, 2.8},
    {1000, 1.5, 2.4},
    {4000, 1.0, 2.1},
    {attached_intensity, 0.8, 2.0},
    {16'000, 0.95, 2.0},
    {26'000, 1.5, 2.1},
}};

constexpr LotSize industrial_lot{0, 3.2, 3.8};

enum : std::uint8_t { hamlet_slot, spread_slot };

LotSize lot_size_at(double intensity) {
    const auto above = std::find_if(lot_sizes.begin() + 1, lot_sizes.end() - 1,
                                    [&](const LotSize& size) { return size.intensity > intensity; });
    const LotSize &low = above[-1], &high = *above;
    const double share = ramp(intensity, low.intensity, high.intensity);
    return {intensity, mix(low.width, high.width, share), mix(low.depth, high.depth, share)};
}

}  // namespace

Zoning::Zoning(const Site& site, double lot_width, Key key) : site_(site), lot_width_(lot_width), key_(key) {}

bool Zoning::is_settled(Vec2 p, LandUse use) const {
    if (site_.to_no_data(p) < 0) return false;
    if (use == LandUse::centre || use == LandUse::industry) return true;
    // Roads thin out about as the root of the density, so the people along each metre of them do too.
    const double share = std::sqrt(ramp(site_.density_at(p), empty_density, fully_settled_density));
    const Key hamlet =
        cell_key(child_key(key_, hamlet_slot), floor_to_int(p.x / hamlet_size), floor_to_int(p.y / hamlet_size));
    return chance(hamlet, 0, use == LandUse::fields ? share * farmed_share : share);
}

Zone Zoning::zone_at(Vec2 p, RoadClass fronted, LandUse use) const {
    const bool main_road = fronted != RoadClass::street;
    double intensity = site_.density_at(p) * (main_road ? main_road_boost : 1) *
                       (1 + spread * value_noise(child_key(key_, spread_slot), p, spread_size));
    if (use == LandUse::centre) intensity = std::max(attached_intensity, centre_base + intensity);
    if (use == LandUse::fields) intensity = std::min(intensity, most_in_fields);
    if (use == LandUse::industry) intensity = 0;
    const LotSize size = use == LandUse::industry ? industrial_lot : lot_size_at(intensity);
    return {intensity, size.width * lot_width_, size.depth * lot_width_, intensity >= attached_intensity, main_road,
            use};
}

}  // namespace citygen::cadastre
