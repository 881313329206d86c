// The ground that the roads and their pavements take, and which road a place lies beside.
#pragma once

#include <optional>

#include "citygen/city.hpp"
#include "geometry/box_index.hpp"

namespace citygen::cadastre {

Ring plan_of(const City& city, const Street& street);

class Roadside {
public:
    Roadside(const City& city, double pavement_width);

    const City& city() const { return city_; }

    // From a street's centre line to the blocks beside it.
    double setback(const Street& street) const { return street.width / 2 + verge_; }
    double least_setback() const { return least_setback_; }

    // The streets that lie in `land` or come within their setback of it, in rising order.
    std::vector<std::uint32_t> streets_on(const Polygon& land) const;

    // The street whose pavement `p` touches. No door opens on a bridge or a tunnel, so they do not count.
    std::optional<std::uint32_t> street_beside(Vec2 p) const;

private:
    struct Segment {
        Vec2 a, b;
        std::uint32_t street;
    };

    static std::vector<Segment> segments_of(const City& city);
    std::vector<Box> segment_boxes() const;

    const City& city_;
    double verge_;
    double least_setback_ = infinity;
    std::vector<Segment> segments_;
    BoxIndex index_;
};

}  // namespace citygen::cadastre
