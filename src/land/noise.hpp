// Smooth random fields on the plane.
#pragma once

#include "geometry/value_noise.hpp"
#include "geometry/vec.hpp"
#include "support/chance.hpp"

namespace citygen {

// Perlin's gradient noise, with one wave to a unit. Its mean is 0 and its standard deviation near 1.
double noise(Key key, Vec2 p);

// Waves that halve in length from `longest` metres down to `shortest`.
struct Waves {
    double longest, shortest;
    double persistence = 0.5;  // The height of each wave over that of the last.
};

// A sum of such waves, again with a standard deviation near 1.
double fractal_noise(Key key, Vec2 p, const Waves& waves);

// Like `ramp`, but level at both ends.
constexpr double smooth_ramp(double value, double low, double high) { return smoothstep(ramp(value, low, high)); }

}  // namespace citygen
