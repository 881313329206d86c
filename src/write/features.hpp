// The city as layers of features with named, typed properties. Every format that has such things walks this one
// description, so a property is named and computed in one place.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "geometry/vec.hpp"
#include "write/export.hpp"

namespace citygen {

enum class FeatureShape : std::uint8_t { point, line, polygon };
enum class FieldType : std::uint8_t { integer, real, flag, text };

struct FieldDefinition {
    std::string_view name;  // At most 10 letters, which is all that a Shapefile holds.
    FieldType type;
};

// Of the field's type, or `std::monostate` where a feature lacks the property. Reals are metres or square
// metres, to two decimals. Text is UTF-8, may come from a user, and lives as long as the Export.
using FieldValue = std::variant<std::monostate, std::int64_t, double, bool, std::string_view>;

struct Feature {
    // On the plane. A polygon's rings follow one another, each with its first point repeated at its end: first the
    // outer one, anticlockwise, then the holes, clockwise.
    std::vector<Vec2> points;
    std::vector<std::uint32_t> ends;  // Where each ring ends in `points`. A point or a line has one end.
    std::vector<double> heights;      // One for each point if the layer has heights, or else none.
    std::vector<FieldValue> values;   // One for each field.
};

// Sets all but the values. The rings are open, and already run the right way.
void set_polygon(Feature& feature, const Ring& outer, std::span<const Ring> holes = {});

// The feature's OGRGeometryH, which the caller owns.
void* make_ogr_geometry(const Feature& feature, FeatureShape shape);

struct FeatureLayer {
    std::string_view name;  // As in `--layers`.
    FeatureShape shape;
    bool has_heights;
    std::span<const FieldDefinition> fields;  // The first is "id", which is the feature's index.
    std::size_t count;
    // Overwrites `feature`, reusing its memory. Several threads may call it at once.
    std::function<void(std::size_t index, Feature& feature)> read;
};

// The site, and any existing roads that stand out of it.
Box extent_of(const Export& what);

// Those of roads, junctions, blocks, lots and buildings that `what.layers` asks for, in that order.
// They refer to the city, the site and the parcels of `what`.
std::vector<FeatureLayer> feature_layers(const Export& what);

}  // namespace citygen
