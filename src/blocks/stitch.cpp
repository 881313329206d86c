#include "blocks/stitch.hpp"

#include "blocks/geos.hpp"
#include "geometry/ring.hpp"
#include "geometry/segment.hpp"

namespace citygen::cadastre {
namespace {

struct Pin {
    Vec2 at;
    Vec2 merged;  // The corner that stands for it, which is mostly itself.
};

// Sorted by x.
std::vector<Pin> pins_of(const std::vector<Ring>& outlines) {
    std::vector<Pin> pins;
    for (const Ring& outline : outlines) {
        for (const Vec2 corner : outline) pins.push_back({corner, corner});
    }
    std::ranges::sort(pins, {}, [](const Pin& pin) { return west_first(pin.at); });
    pins.erase(std::ranges::unique(pins, {}, &Pin::at).begin(), pins.end());
    for (auto pin = pins.begin(); pin != pins.end(); ++pin) {
        if (pin->merged != pin->at) continue;
        for (auto other = pin + 1; other != pins.end() && other->at.x <= pin->at.x + stitch_reach; ++other) {
            if (distance(pin->at, other->at) <= stitch_reach) other->merged = pin->at;
        }
    }
    return pins;
}

// In order from `a`, which is among them, towards `b`, which is not.
std::vector<Pin> pins_on(Vec2 a, Vec2 b, const std::vector<Pin>& pins) {
    constexpr double reach = stitch_reach / 2;
    const Box box = box_around(a, b).grown(reach);
    std::vector<Pin> found;
    auto pin = std::ranges::lower_bound(pins, box.low.x, {}, [](const Pin& other) { return other.at.x; });
    for (; pin != pins.end() && pin->at.x <= box.high.x; ++pin) {
        const Vec2 p = pin->at;
        const bool between = box.contains(p) && dot(p - a, b - a) >= 0 && dot(p - b, a - b) > 0;
        if (between && squared_distance_to_segment(p, a, b) < square(reach)) found.push_back(*pin);
    }
    std::ranges::stable_sort(found, {}, [&](const Pin& other) { return squared_length(other.at - a); });
    return found;
}

// For the rare outline that new points would make too frail to round: it keeps clear of its neighbours instead.
Ring drawn_back(Ring outline) {
    std::vector<Polygon> parts = geos::polygons_of(geos::mitred_buffer(geos::polygon(outline), -stitch_reach));
    Ring drawn = parts.size() == 1 ? std::move(parts.front().outer) : Ring{};
    drop_crowded_points(drawn, stitch_reach);
    if (is_sturdy(drawn)) return drawn;
    drop_crowded_points(outline, stitch_reach);
    return outline;
}

}  // namespace

void stitch(std::vector<Ring>& outlines) {
    const std::vector<Pin> pins = pins_of(outlines);
    for (Ring& outline : outlines) {
        Ring stitched;
        for_each_edge(outline, [&](Vec2 a, Vec2 b) {
            for (const Pin& pin : pins_on(a, b, pins)) {
                if (stitched.empty() || stitched.back() != pin.merged) stitched.push_back(pin.merged);
            }
        });
        if (stitched.back() == stitched.front()) stitched.pop_back();
        outline = is_sturdy(stitched) ? std::move(stitched) : drawn_back(outline);
    }
}

}  // namespace citygen::cadastre
