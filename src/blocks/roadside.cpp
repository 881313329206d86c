#include "blocks/roadside.hpp"

#include <tuple>

#include "geometry/segment.hpp"
#include "traffic/access.hpp"
#include "traffic/carriageway.hpp"

namespace citygen::cadastre {
namespace {

// Offset curves are only near the true ones, so even with no pavement a verge keeps blocks off the carriageway.
constexpr double min_verge = 0.75;  // metres
// How far from a pavement an edge may lie and still front it.
constexpr double frontage_gap = 0.8;       // metres
constexpr double least_difference = 1e-6;  // Metres. Gaps that differ by less are equal.
constexpr double motorway_verge = 12;      // metres, for its shoulder, barrier and bank
// Land on a main road takes the use of the nearest lesser street, which is looked for round a point this far back.
constexpr double hinterland = 30, use_reach = 90;  // metres

}  // namespace

Ring plan_of(const City& city, const Street& street) {
    Ring plan;
    plan.reserve(street.point_count);
    for (const Vec3& point : city.line(street)) plan.push_back(xy(point));
    return plan;
}

Roadside::Roadside(const City& city, const Config& config)
    : city_(city),
      verge_(std::max(config.blocks.pavement_width, min_verge)),
      usual_setback_(config.streets.width / 2 + verge_),
      hand_(traffic::hand_of(config.roadworks.side)),
      motorway_parts_(traffic::motorway_parts(city)),
      segments_(segments_of(city)),
      index_(segment_boxes()) {}

double Roadside::setback(std::uint32_t street) const {
    const Street& own = city_.streets[street];
    const double metres = own.width / 2 + (motorway_parts_[street] ? std::max(verge_, motorway_verge) : verge_);
    // Half a road may be narrower than a street, but its blocks keep in line with theirs.
    return own.form == RoadForm::single ? metres : std::max(metres, usual_setback_);
}

std::vector<Roadside::Segment> Roadside::segments_of(const City& city) {
    std::vector<Segment> segments;
    segments.reserve(city.points.size());
    for (std::uint32_t id = 0; id < city.streets.size(); ++id) {
        const auto line = city.line(city.streets[id]);
        for (std::size_t i = 1; i < line.size(); ++i) segments.push_back({xy(line[i - 1]), xy(line[i]), id});
    }
    return segments;
}

std::vector<Box> Roadside::segment_boxes() const {
    std::vector<Box> boxes;
    boxes.reserve(segments_.size());
    for (const auto& [a, b, street] : segments_) {
        boxes.push_back(box_around(a, b).grown(setback(street) + frontage_gap));
    }
    return boxes;
}

bool Roadside::covers(Vec2 p) const {
    return std::ranges::any_of(index_.overlapping({p, p}), [&](std::uint32_t index) {
        const auto& [a, b, street] = segments_[index];
        return squared_distance_to_segment(p, a, b) < square(setback(street));
    });
}

bool Roadside::crosses(Vec2 from, Vec2 to) const {
    return std::ranges::any_of(index_.overlapping(box_around(from, to)), [&](std::uint32_t index) {
        return crossing(from, to, segments_[index].a, segments_[index].b).has_value();
    });
}

Kerbside Roadside::kerbside_at(Vec2 p) const {
    Kerbside found;
    // Beside a junction two streets are equally near. Their ids, which an edit changes, must not decide.
    std::tuple<double, RoadClass, LandUse> least{infinity, {}, {}};
    for (const std::uint32_t index : index_.overlapping({p, p})) {
        const auto& [a, b, id] = segments_[index];
        const Street& street = city_.streets[id];
        const double gap = std::sqrt(squared_distance_to_segment(p, a, b)) - setback(id);
        if (gap >= frontage_gap) continue;
        if (street.form == RoadForm::ramp || (traffic::borders_island(street) && cross(b - a, p - a) * hand_ > 0)) {
            found.on_island = true;
        } else if (const std::tuple rank(std::round(gap / least_difference), street.road_class, street.land_use);
                   has_frontage(street) && rank < least) {
            least = rank;
            found.street = id;
        }
    }
    return found;
}

LandUse Roadside::use_behind(Vec2 p, Vec2 inward) const {
    const auto fronted = kerbside_at(p).street;
    if (!fronted) return LandUse::housing;
    const Street& street = city_.streets[*fronted];
    // A main road runs between quarters, so unless it says otherwise it has no use of its own.
    if (street.road_class == RoadClass::street || street.land_use != LandUse::housing) return street.land_use;
    const Vec2 behind = p + inward * hinterland;
    std::pair nearest{square(use_reach), LandUse::housing};
    for (const std::uint32_t index : index_.overlapping(Box{behind, behind}.grown(use_reach))) {
        const auto& [a, b, id] = segments_[index];
        if (city_.streets[id].road_class != RoadClass::street) continue;
        nearest = std::min(nearest, {squared_distance_to_segment(behind, a, b), city_.streets[id].land_use});
    }
    return nearest.second;
}

}  // namespace citygen::cadastre
