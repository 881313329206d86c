#include "blocks/blocks.hpp"

#include "blocks/buildings.hpp"
#include "blocks/frontage.hpp"
#include "blocks/gathered.hpp"
#include "blocks/greens.hpp"
#include "blocks/place_key.hpp"
#include "blocks/ribbons.hpp"
#include "blocks/stitch.hpp"
#include "blocks/strips.hpp"
#include "site/site.hpp"

namespace citygen {
namespace {

using namespace cadastre;

constexpr std::uint64_t parcels_slot = 0xb10c;  // Keeps these keys apart from those of growth.
enum Slot : std::uint8_t { zoning_slot, block_slot, building_slot };

// With no block yet.
std::vector<Lot> stitched_lots(const std::vector<SurveyedLot>& surveyed) {
    std::vector<Ring> outlines(surveyed.size());
    std::ranges::transform(surveyed, outlines.begin(), ring_of, &SurveyedLot::plot);
    stitch(outlines);
    std::vector<Lot> lots;
    lots.reserve(surveyed.size());
    for (std::size_t id = 0; id < surveyed.size(); ++id)
        lots.push_back({{std::move(outlines[id]), {}}, 0, surveyed[id].street, surveyed[id].zone.use});
    return lots;
}

void append(Parcels& all, Parcels part) {
    for (Building& building : part.buildings) {
        building.lot += all.lots.size();
        all.buildings.push_back(std::move(building));
    }
    for (Lot& lot : part.lots) {
        lot.block += all.blocks.size();
        all.lots.push_back(std::move(lot));
    }
    std::ranges::move(part.blocks, std::back_inserter(all.blocks));
}

class Cadastre {
public:
    Cadastre(const City& city, const Site& site, const Config& config, std::uint64_t seed)
        : site_(site),
          config_(config),
          key_(child_key(seed, parcels_slot)),
          roads_(city, config),
          zoning_(site, config.blocks.lot_width, child_key(key_, zoning_slot)),
          greens_(roads_) {}

    Parcels parcels(ParcelDepth depth) const {
        const std::vector<Land> lands = lands_of(roads_, site_);
        std::vector<Parcels> parts(lands.size());
        parallel_for(lands.size(), 1, [&](std::size_t id) { parts[id] = parcels_in(lands[id], depth); });
        Parcels all;
        for (Parcels& part : parts) append(all, std::move(part));
        return all;
    }

private:
    // The lots come first, and whether the land is one block has no say in them: that can turn on a road far away.
    Parcels parcels_in(const Land& land, ParcelDepth depth) const {
        if (land.is_drawn_park) return {{{land.shape, true}}};
        const std::vector<Vec2> parks = greens_.points_in(land.shape);
        if (depth == ParcelDepth::parks && parks.empty()) return {};
        std::optional<LandUse> use;  // It has one only if it is one block.
        if (!land.is_open_country && parks.empty()) use = use_of_block(land.shape, roads_);
        if (use && depth == ParcelDepth::blocks) return {{{land.shape, false, *use}}};

        const std::vector<SurveyedLot> surveyed = survey(land.shape);
        Parcels parcels{.lots = stitched_lots(surveyed)};
        if (use) {
            parcels.blocks.push_back({land.shape, false, *use});
        } else {
            add_ribbons(parcels);
            const std::vector<Polygon> greens = greens_in(land, parks, parcels.blocks);
            if (depth == ParcelDepth::parks) parcels.blocks.clear();
            for (const Polygon& green : greens)
                parcels.blocks.push_back({green, true, use_of(green, LandUse::housing)});
        }
        if (depth < ParcelDepth::lots) parcels.lots.clear();
        if (depth == ParcelDepth::buildings) parcels.buildings = buildings_on(surveyed);
        return parcels;
    }

    std::vector<SurveyedLot> survey(const Polygon& land) const {
        return gathered(strips_of(land, roads_, config_.blocks.lot_width), [&](const Plot& strip) {
            if (is_island(strip)) return std::vector<SurveyedLot>{};
            std::vector<SurveyedLot> lots = lots_in(strip, roads_, zoning_, child_key(key_, block_slot));
            std::erase_if(lots, [&](const SurveyedLot& lot) {
                return !zoning_.is_settled(lot.gate.at, lot.zone.use) || greens_.lies_behind(lot.gate);
            });
            return lots;
        });
    }

    LandUse use_of(const Polygon& block, LandUse otherwise) const {
        return use_of_block(block, roads_).value_or(otherwise);
    }

    void add_ribbons(Parcels& parcels) const {
        for (Ribbon& ribbon : ribbons_of(parcels.lots)) {
            for (const std::uint32_t id : ribbon.lots) parcels.lots[id].block = parcels.blocks.size();
            const LandUse use = use_of(ribbon.shape, parcels.lots[ribbon.lots.front()].land_use);
            parcels.blocks.push_back({std::move(ribbon.shape), false, use});
        }
    }

    std::vector<Building> buildings_on(const std::vector<SurveyedLot>& lots) const {
        std::vector<Building> buildings;
        for (std::uint32_t id = 0; id < lots.size(); ++id) {
            const Key key = place_key(child_key(key_, building_slot), lots[id].gate.at);
            if (auto building = building_on(lots[id], site_, config_, key)) {
                building->lot = id;
                buildings.push_back(std::move(*building));
            }
        }
        return buildings;
    }

    const Site& site_;
    const Config& config_;
    Key key_;
    Roadside roads_;
    Zoning zoning_;
    Greens greens_;
};

}  // namespace

Parcels make_parcels(const City& city, const Site& site, const Config& config, std::uint64_t seed, ParcelDepth depth) {
    return city.streets.empty() ? Parcels{} : Cadastre(city, site, config, seed).parcels(depth);
}

}  // namespace citygen
