// What kind of place a density and a land use make: whether it is settled at all, how large its lots are, and how it is
// built.
#pragma once

#include "citygen/city.hpp"
#include "support/chance.hpp"

namespace citygen {
struct Site;
}

namespace citygen::cadastre {

struct Zone {
    double intensity = 0;  // Like people per km², but higher on a main road and in a centre.
    double lot_width = 0, lot_depth = 0;
    bool attached = false;  // Buildings stand wall to wall on the pavement's edge.
    bool main_road = false;
    LandUse use = LandUse::housing;
};

class Zoning {
public:
    Zoning(const Site& site, double lot_width, Key key);

    // True all through a town. In the country it is true in patches, which are rarer where fewer people live.
    bool is_settled(Vec2 p, LandUse use) const;

    Zone zone_at(Vec2 p, RoadClass fronted, LandUse use) const;

private:
    const Site& site_;
    double lot_width_;
    Key key_;
};

}  // namespace citygen::cadastre
