// The grain of the land: a cross field that runs with the guides and the shores. Roads that keep to it enclose
// four-sided quarters, where roads that go their own ways leave shards.
#pragma once

#include "network/network.hpp"
#include "plan/ground.hpp"

namespace citygen {

class Grain {
public:
    Grain(const Ground& ground, const Network& guides);

    // The direction of the grain at `p` that is nearest to `heading`.
    Vec2 along(Vec2 p, Vec2 heading) const;

private:
    Field x_, y_;
};

}  // namespace citygen
