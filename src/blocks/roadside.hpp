// The ground that the roads and their pavements take, and which road a place lies beside.
#pragma once

#include <optional>

#include "citygen/city.hpp"
#include "citygen/config.hpp"
#include "geometry/box_index.hpp"

namespace citygen::cadastre {

Ring plan_of(const City& city, const Street& street);

// Whether doors may open on a street at all: not on a bridge, a tunnel, a motorway, a ramp or a roundabout.
inline bool has_frontage(const Street& street) {
    return street.structure == Structure::ground && (street.form == RoadForm::single || street.form == RoadForm::dual);
}

// What a place at the back of a pavement lies along.
struct Kerbside {
    std::optional<std::uint32_t> street;  // The one that it may front.
    bool on_island = false;               // Along a ramp, or on the side of a median or a central island.
};

class Roadside {
public:
    Roadside(const City& city, const Config& config);

    const City& city() const { return city_; }

    // From a street's centre line to the blocks beside it.
    double setback(std::uint32_t street) const;
    // That of a street as the settings make it.
    double usual_setback() const { return usual_setback_; }

    // Whether a place is on a road or its pavement.
    bool covers(Vec2 p) const;
    // Whether the straight way between two places crosses a road's centre line.
    bool crosses(Vec2 from, Vec2 to) const;

    Kerbside kerbside_at(Vec2 p) const;

    // The use of the land that lies `inward` of a place on a pavement's edge.
    LandUse use_behind(Vec2 p, Vec2 inward) const;

private:
    struct Segment {
        Vec2 a, b;
        std::uint32_t street;
    };

    static std::vector<Segment> segments_of(const City& city);
    std::vector<Box> segment_boxes() const;

    const City& city_;
    double verge_, usual_setback_;
    int hand_;
    std::vector<bool> motorway_parts_;
    std::vector<Segment> segments_;
    BoxIndex index_;
};

}  // namespace citygen::cadastre
