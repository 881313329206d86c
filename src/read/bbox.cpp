#include "read/bbox.hpp"

#include "citygen/error.hpp"
#include "io/degrees.hpp"

namespace citygen {

Box checked_bbox(const std::array<double, 4>& bbox) {
    const auto [west, south, east, north] = bbox;
    const Box box{{west, south}, {east < west ? east + full_turn : east, north}};
    if (!(std::abs(west) <= full_turn && std::abs(east) <= full_turn && south >= -pole && north <= pole)) {
        throw Error("a box is west,south,east,north in degrees of longitude and latitude");
    }
    if (box.size().x <= 0 || box.size().y <= 0 || (east < west && box.size().x > full_turn / 2)) {
        throw Error("a box is west,south,east,north, with west below east and south below north");
    }
    return box;
}

}  // namespace citygen
