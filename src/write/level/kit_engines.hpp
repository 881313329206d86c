// How each engine counts: its axes, its units, and the height maps that it imports. docs/kits.md gives the sources.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "geometry/vec.hpp"

namespace citygen {

enum class KitEngine : std::uint8_t { unity, unreal, godot };

namespace kit {

struct Conventions {
    std::string_view name, units;
    double units_per_metre;
    std::array<std::string_view, 3> axes;  // Where x, y and z point.
    std::string_view height_file;
    std::span<const int> sides;  // Of a height map, in samples, from the smallest.
    bool south_first;            // The order of a height map's rows.
    double full_scale;           // The 16-bit value that would stand for the top of the range.
};

const Conventions& conventions_of(KitEngine engine);

// A point of the plane in the engine's axes and units.
Vec3 in_engine(KitEngine engine, Vec3 point);

// The square of samples that the height map and the road mask share. One sample lies on the origin.
struct Lattice {
    int side = 0;
    double spacing = 0;  // Metres.

    double reach() const {
        const int steps = side / 2;
        return steps * spacing;
    }
    // Rows count from the north.
    Vec2 position(int column, int row) const { return {column * spacing - reach(), reach() - row * spacing}; }
};

inline constexpr double coarse_spacing = 6;  // Metres: past this a street may fall between two samples.

// The smallest that covers `bounds` finely enough for roads, or else the largest that the engine takes.
Lattice lattice_over(const Box& bounds, KitEngine engine);

}  // namespace kit
}  // namespace citygen
