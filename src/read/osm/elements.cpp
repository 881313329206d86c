#include "read/osm/elements.hpp"

#include "io/degrees.hpp"

namespace citygen::osm {

Place place_at(Vec2 degrees) {
    if (!(std::abs(degrees.x) <= full_turn && std::abs(degrees.y) <= pole)) return {};
    const auto steps = [](double angle) {
        return static_cast<std::int32_t>(std::lround(angle * Place::steps_per_degree));
    };
    return {steps(std::remainder(degrees.x, full_turn)), steps(degrees.y)};
}

}  // namespace citygen::osm
