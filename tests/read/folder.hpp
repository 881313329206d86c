// A site near Ghent, and what the tests of several readers ask of it.
#pragma once

#include "geometry/ring.hpp"
#include "io/projection.hpp"
#include "read/files.hpp"

namespace citygen::test {

inline constexpr Georeference ghent{3.7, 51};
inline constexpr Vec2 west{-1000, 0}, east{1000, 0};

// A population map 0.06° square, with vector files beside it.
struct Folder : Scratch {
    Path people;

    explicit Folder(Georeference centre = ghent) {
        const GeoTransform around{centre.longitude - 0.03, 0.002, 0, centre.latitude + 0.03, 0, -0.002};
        people = write_raster(*this / "people.tif",
                              {.bands = {all(10)}, .columns = 30, .crs = "EPSG:4326", .geotransform = around});
    }
    void paint() { people = write_raster(*this / "people.png", picture({all(99)})); }
    Path geojson(const std::string& text) const { return write_bytes(*this / "drawn.geojson", text); }
    MapFiles roads(const Path& file) const { return {.population = people, .existing = file}; }
    MapFiles water(const Path& file) const { return {.population = people, .water = file}; }
    std::vector<ExistingRoad> roads_in(const std::string& text) const { return read(roads(geojson(text))).existing; }
    std::vector<Polygon> water_in(const std::string& text) const { return read(water(geojson(text))).water.polygons; }
};

inline Vec2 on_plane(Vec2 degrees, Georeference centre = ghent) {
    return transformed({degrees}, "EPSG:4326", plane_wkt(centre))[0];
}

inline bool covers(const std::vector<Polygon>& polygons, Vec2 p) {
    return std::ranges::any_of(polygons, [&](const Polygon& polygon) { return contains(polygon, p); });
}

inline double metres_of(const std::vector<ExistingRoad>& roads) {
    double metres = 0;
    for (const ExistingRoad& road : roads) {
        for (std::size_t i = 1; i < road.line.size(); ++i) metres += distance(road.line[i - 1], road.line[i]);
    }
    return metres;
}

// The western half of the default raster, and of the default picture.
inline Pixels halves(double in_west, double in_east) {
    return [=](int column, int) { return column < 20 ? in_west : in_east; };
}

template <class Unit>
std::string encoded(const std::basic_string<Unit>& text, bool big_endian) {
    constexpr int bits = sizeof(Unit) * 8;
    std::string bytes;
    for (const Unit unit : text) {
        for (int at = 0; at < bits; at += 8) bytes += static_cast<char>(unit >> (big_endian ? bits - 8 - at : at));
    }
    return bytes;
}

}  // namespace citygen::test
