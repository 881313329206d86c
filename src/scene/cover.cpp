#include "scene/cover.hpp"

#include "geometry/ring.hpp"
#include "geometry/value_noise.hpp"
#include "scene/landform.hpp"
#include "site/site.hpp"

namespace citygen::scenery {
namespace {

// Metres.
constexpr double least_holding = 120, least_cover_step = 8, cover_cell = 128;
constexpr double headland = 2.5;    // Of grass round a field.
constexpr double underlap = 1.2;    // Of a yard under the pavements, whose edges are only near those of its block.
constexpr double shore_margin = 6;  // From a field to the water.

// Holdings are the cells of a lattice that is turned, bent and shaken. These lengths are in cells.
constexpr Vec2 lattice_turn{0.9205, 0.3907};
constexpr double cells_per_step = 6, warp = 0.9, warp_size = 7, cover_jitter = 0.16, wood_size = 4.5;
constexpr int samples = 4;  // along each side

constexpr double wooded_slope = 0.17, wood_above = 0.42;  // The second is a value of the noise, on level land.
constexpr double steepest_field = 0.14, most_people_in_fields = 1500;  // people per km²
constexpr double meadow_share = 0.2;
constexpr int most_strips = 3;
constexpr std::array crops{Finish::wheat, Finish::wheat, Finish::crop, Finish::crop, Finish::earth};

enum Slot : std::uint8_t { east_slot, north_slot, wood_slot, holding_slot };
namespace cover_draw {
enum : std::uint8_t { east, north, strips, grain, first_strip };
}

Vec2 within(const std::array<Vec2, 4>& quad, double u, double v) {
    return mix(mix(quad[0], quad[1], u), mix(quad[3], quad[2], u), v);
}

// Moves each corner outwards, by about `metres` from each of its edges.
Ring grown(const Ring& ring, double metres) {
    Ring result;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Vec2 before = unit(ring[i] - ring[(i + ring.size() - 1) % ring.size()]);
        const Vec2 after = unit(ring[(i + 1) % ring.size()] - ring[i]);
        result.push_back(ring[i] - left_of(before + after) * (metres / std::max(1.0, 1 + dot(before, after))));
    }
    return result;
}

}  // namespace

Cover::Cover(const Site& site, const std::vector<Block>& blocks, Key key)
    : site_(site),
      blocks_(blocks),
      key_(key),
      step_(std::max(least_cover_step, terrain_cell(site))),
      holding_(std::max(least_holding, cells_per_step * terrain_cell(site))) {
    for (const Block& block : blocks) boxes_.push_back(bounds_of(block.shape.outer));
    index_ = Buckets(boxes_, cover_cell);
}

std::vector<const Block*> Cover::blocks_near(const Box& box) const {
    std::vector<const Block*> found;
    for (const std::uint32_t id : index_.all_near(box)) {
        if (boxes_[id].overlaps(box)) found.push_back(&blocks_[id]);
    }
    return found;
}

Vec2 Cover::post(int column, int row) const {
    const Vec2 cell{static_cast<double>(column), static_cast<double>(row)};
    const Key key = cell_key(child_key(key_, holding_slot), column, row);
    const auto shift = [&](Slot slot, std::uint64_t draw) {
        return warp * value_noise(child_key(key_, slot), cell, warp_size) +
               uniform(key, draw, -cover_jitter, cover_jitter);
    };
    return turned(cell + Vec2{shift(east_slot, cover_draw::east), shift(north_slot, cover_draw::north)}, lattice_turn) *
           holding_;
}

bool Cover::is_open(Vec2 p) const {
    return site_.to_water(p) > shore_margin && site_.to_obstacle(p) > 0 &&
           std::ranges::none_of(index_.at(p), [&](std::uint32_t id) {
               return blocks_[id].land_use != LandUse::fields && boxes_[id].contains(p) &&
                      contains(blocks_[id].shape, p);
           });
}

Patch Cover::patch_of(const Ring& outline, Finish finish, Vec2 grain) const {
    Patch patch{.finish = finish};
    patch.outline = subdivided(outline, step_);
    patch.mapping = {outline.front(), {}, grain / ground_period, -left_of(grain) / ground_period};
    return patch;
}

void Cover::add_holding(int column, int row, std::vector<Patch>& patches) const {
    Quad quad{post(column, row), post(column + 1, row), post(column + 1, row + 1), post(column, row + 1)};
    double slope = 0;
    for (int east = 0; east < samples; ++east) {
        for (int north = 0; north < samples; ++north) {
            const Vec2 p = within(quad, east / (samples - 1.0), north / (samples - 1.0));
            if (!is_open(p)) return;
            const auto rise = [&](Vec2 step) { return site_.height_at(p + step) - site_.height_at(p - step); };
            slope += length(Vec2{rise({step_, 0}), rise({0, step_})}) / (2 * step_ * samples * samples);
        }
    }
    const Vec2 middle = within(quad, 0.5, 0.5);
    const bool in_town = site_.density_at(middle) > most_people_in_fields;
    if ((in_town ? -1 : value_noise(child_key(key_, wood_slot), middle, wood_size * holding_)) +
            square(slope / wooded_slope) >
        wood_above) {
        patches.push_back(patch_of({quad.begin(), quad.end()}, Finish::wood, {1, 0}));
        return;
    }
    if (slope > steepest_field || in_town) return;
    const Key key = cell_key(child_key(key_, holding_slot), column, row);
    if (chance(key, cover_draw::grain, 0.5)) std::rotate(quad.begin(), quad.begin() + 1, quad.end());
    const int strips = 1 + static_cast<int>(uniform(key, cover_draw::strips, 0, most_strips));
    for (int strip = 0; strip < strips; ++strip) {
        const Key strip_key = child_key(key, cover_draw::first_strip + strip);
        if (chance(strip_key, 0, meadow_share)) continue;
        const double from = static_cast<double>(strip) / strips, to = (strip + 1.0) / strips;
        const Ring field{within(quad, from, 0), within(quad, to, 0), within(quad, to, 1), within(quad, from, 1)};
        patches.push_back(patch_of(grown(field, -headland), crops[child_key(strip_key, 1) % crops.size()],
                                   unit(field[3] - field[0])));
    }
}

std::vector<Patch> Cover::patches_in(const Box& box) const {
    std::vector<Patch> patches;
    for (const Block* block : blocks_near(box)) {
        const bool is_yard = block->land_use == LandUse::industry;
        if (block->park || !block->shape.holes.empty() || (!is_yard && block->land_use != LandUse::centre)) continue;
        patches.push_back(
            patch_of(grown(block->shape.outer, underlap), is_yard ? Finish::yard : Finish::courtyard, {1, 0}));
    }
    Box cells;
    for (const Vec2 corner : corners_of(box)) cells.include(turned_back(corner, lattice_turn) / holding_);
    cells = cells.grown(warp + cover_jitter);
    for (int row = floor_to_int(cells.low.y); row <= cells.high.y; ++row) {
        for (int column = floor_to_int(cells.low.x); column <= cells.high.x; ++column) {
            Box reach = box_around(post(column, row), post(column + 1, row + 1));
            reach.include(post(column + 1, row));
            reach.include(post(column, row + 1));
            if (reach.overlaps(box)) add_holding(column, row, patches);
        }
    }
    return patches;
}

}  // namespace citygen::scenery
