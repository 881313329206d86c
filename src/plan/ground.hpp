// The site as a road builder sees it: where there is room, and how the land slopes.
#pragma once

#include "site/site.hpp"

namespace citygen {

class Ground {
public:
    explicit Ground(const Site& of);

    // Metres from the nearest place where no ground road's centre line may be; negative in such a place.
    double room(Vec2 p) const { return std::min(dry_room(p), open_room(p)); }
    double dry_room(Vec2 p) const { return site.to_water(p) - water_margin_; }
    // The same for a bridge: obstacles and the site's edge count, and water does not.
    double open_room(Vec2 p) const { return std::min(site.to_obstacle(p) - obstacle_margin_, to_site_edge(p)); }
    double to_site_edge(Vec2 p) const {
        const Box& box = site.bounds;
        return std::min({p.x - box.low.x, box.high.x - p.x, p.y - box.low.y, box.high.y - p.y});
    }
    // A map from another projection has a rim of no data, which is this many metres wide at the most.
    double widest_rim() const {
        constexpr double share = 0.06;
        return share * length(site.bounds.size());
    }
    // Whether a road that ends at `p` leaves the map.
    bool is_at_map_edge(Vec2 p) const;
    // Metres from water, obstacles and no data: the edges of the land that streets run along.
    double street_room(Vec2 p) const {
        return std::min({dry_room(p), site.to_obstacle(p) - obstacle_margin_, site.to_no_data(p)});
    }
    // Metres round `p` in which any street surely has room, and is on the site.
    double sure_room(Vec2 p) const { return field_trust * std::min(street_room(p), to_site_edge(p)); }
    // The unit vector in which `street_room` grows fastest.
    Vec2 inland(Vec2 p) const;

    // The metres of a-b that can be followed before `room_at` runs out.
    template <class Room>
    static double free_run(Vec2 a, Vec2 b, const Room& room_at) {
        const double whole = distance(a, b);
        for (double done = 0, safe = 0;;) {
            const double free = room_at(mix(a, b, whole > 0 ? done / whole : 0));
            if (free < 0) return safe;
            if (done + free * field_trust >= whole) return whole;
            safe = done;
            done = std::min(whole, done + std::max(free * field_trust, least_stride));
        }
    }
    bool is_clear(Vec2 a, Vec2 b) const {
        return free_run(a, b, [&](Vec2 p) { return room(p); }) >= distance(a, b);
    }
    bool is_open(Vec2 a, Vec2 b) const {
        return free_run(a, b, [&](Vec2 p) { return open_room(p); }) >= distance(a, b);
    }

    // Heights without the bumps that a road cuts through, and their slope, as rise over run.
    double relief(Vec2 p) const { return site.has_heights() ? sample(relief_field(), p) : 0; }
    double slope(Vec2 p) const { return slope_.empty() ? 0 : sample(slope_, p); }
    Vec2 uphill(Vec2 p) const { return unit(gradient(relief_field(), p, slope_.cell)); }

    const Site& site;

private:
    // An interpolated distance field can fall a little faster than one metre for each metre.
    static constexpr double field_trust = 0.7;
    static constexpr double least_stride = 4;  // metres; less than the margins, so nothing is stepped over

    const Field& relief_field() const { return smoothed_.empty() ? site.height : smoothed_; }

    double water_margin_, obstacle_margin_;
    Field smoothed_;  // Empty where the heights are too coarse to have bumps.
    Field slope_;
};

// No road is built on ground steeper than this.
inline constexpr double cliff_slope = 0.6;

}  // namespace citygen
