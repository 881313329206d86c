// The parks that the streets left open. The city holds only a point in each.
#pragma once

#include "blocks/blocks.hpp"
#include "blocks/front.hpp"
#include "blocks/lands.hpp"

namespace citygen::cadastre {

class Greens {
public:
    explicit Greens(const Roadside& roads);

    std::vector<Vec2> points_in(const Polygon& land) const;

    // Whether a park lies behind a front, which then has no lot.
    bool lies_behind(const Station& gate) const;

private:
    const Roadside& roads_;
    BoxIndex index_;
};

// What the blocks of lots leave of the land round these points.
std::vector<Polygon> greens_in(const Land& land, const std::vector<Vec2>& points, const std::vector<Block>& built);

}  // namespace citygen::cadastre
