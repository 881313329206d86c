#include "land/noise.hpp"

namespace citygen {

double noise(Key key, Vec2 p) {
    constexpr double to_unit_deviation = 4.6 * 0x1p-31;
    const int column = floor_to_int(p.x), row = floor_to_int(p.y);
    const Vec2 within{p.x - column, p.y - row};
    const auto corner = [&](int east, int north) {
        const Key bits = cell_key(key, column + east, row + north);
        return static_cast<std::int32_t>(bits) * (within.x - east) +
               static_cast<std::int32_t>(bits >> 32) * (within.y - north);
    };
    const double east = smoothstep(within.x), north = smoothstep(within.y);
    return mix(mix(corner(0, 0), corner(1, 0), east), mix(corner(0, 1), corner(1, 1), east), north) * to_unit_deviation;
}

double fractal_noise(Key key, Vec2 p, const Waves& waves) {
    // Each wave's lattice is turned and moved against the last, so that none shows.
    constexpr Vec2 twice_and_turned{1.6, 1.2}, shift{0.37, 0.71};
    double sum = 0, variance = 0, height = 1, wave = waves.longest;
    p = p / wave + shift;
    do {
        sum += height * noise(key++, p);
        variance += square(height);
        height *= waves.persistence;
        p = turned(p, twice_and_turned) + shift;
        wave /= 2;
    } while (wave >= waves.shortest);
    return sum / std::sqrt(variance);
}

}  // namespace citygen
