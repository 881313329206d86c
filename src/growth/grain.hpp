// The grain of a quarter: a cross field that runs with its guides and its shores. Roads that keep to it enclose
// four-sided districts, where roads that go their own ways leave shards.
#pragma once

#include "growth/territory.hpp"
#include "plan/plan.hpp"

namespace citygen {

class Grain {
public:
    Grain(const Plan& plan, const Territory& land);

    // The direction of the grain at `p` that is nearest to `heading`.
    Vec2 along(Vec2 p, Vec2 heading) const;

private:
    Field x_, y_;
};

}  // namespace citygen
