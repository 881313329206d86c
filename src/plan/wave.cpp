#include "plan/wave.hpp"

#include <numeric>

#include "geometry/regions.hpp"

namespace citygen {
namespace {

constexpr double ring_width = 1000;       // metres
constexpr double top_speed = 40;          // metres in a step
constexpr double road_per_step = 22'000;  // metres

}  // namespace

Wave::Wave(const Demand& demand, Vec2 centre) : centre_(centre), steps_(2) {
    const Grid& density = demand.local;
    for (std::size_t i = 0; i < density.values.size(); ++i) {
        const auto ring = static_cast<std::size_t>(distance(cell_centre(density, i), centre) / ring_width) + 1;
        steps_.resize(std::max(steps_.size(), ring + 1));
        steps_[ring] += road_density(density.values[i]) * square(density.cell) / 1000 / road_per_step;
    }
    for (double& steps : steps_) steps = std::max(steps, ring_width / top_speed);
    std::partial_sum(steps_.begin(), steps_.end(), steps_.begin());
}

int Wave::steps_to(Vec2 p, double lead) const {
    const double rings = (distance(p, centre_) + lead) / ring_width;
    const std::size_t inner = std::min(static_cast<std::size_t>(rings), steps_.size() - 2);
    return static_cast<int>(mix(steps_[inner], steps_[inner + 1], rings - static_cast<double>(inner)) - steps_[0]);
}

}  // namespace citygen
