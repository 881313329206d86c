// Coordinate reference systems. All moves between two of them pass through WGS 84 longitude and latitude, so that
// each costs one search of PROJ's database at most.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "citygen/georeference.hpp"
#include "geometry/vec.hpp"

namespace citygen {

// Easting or longitude always comes first. A point that cannot be moved becomes NaN.
// Copies share their state, and only one thread may use it at a time.
class Crs {
public:
    Crs() = default;  // WGS 84 itself.
    static Crs plane(const Georeference& georeference);
    // Nothing, unless the OGRSpatialReferenceH is a geographic or projected system of the Earth.
    static std::optional<Crs> of(void* reference);
    static std::optional<Crs> of_epsg(int code);

    void to_degrees(std::span<Vec2> points) const;
    void from_degrees(std::span<Vec2> points) const;
    Vec2 to_degrees(Vec2 point) const;
    Vec2 from_degrees(Vec2 point) const;

    bool is_geographic() const;
    // The step in x that goes once round the Earth, or 0 if there is none that holds at every latitude.
    double period() const;

private:
    struct State;
    std::shared_ptr<State> state_;
};

}  // namespace citygen
