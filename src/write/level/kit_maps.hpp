// A kit's two pictures of the ground: its height, and where the roads are.
#pragma once

#include <filesystem>
#include <functional>

#include "citygen/city.hpp"
#include "write/level/kit_engines.hpp"

namespace citygen::kit {

// The heights that the 16-bit values run between, in whole metres.
struct HeightRange {
    double low = 0, high = 0;
};

// Calls `height_at` from several threads. Heights are rounded down, so that the ground never rises through a road.
HeightRange write_height_map(KitEngine engine, const Lattice& lattice, const std::function<double(Vec2)>& height_at,
                             const std::filesystem::path& file);

// An 8-bit grey PNG with north at the top: the share of each sample's cell that is a carriageway on the ground.
void write_road_mask(const City& city, const Lattice& lattice, const std::filesystem::path& file);

}  // namespace citygen::kit
