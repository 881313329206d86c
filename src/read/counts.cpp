#include "read/counts.hpp"

#include <gdal.h>

#include "io/degrees.hpp"
#include "io/ogr_shapes.hpp"
#include "io/text.hpp"
#include "read/bbox.hpp"
#include "read/gatherer.hpp"
#include "read/table/numbers.hpp"
#include "read/table/placed_table.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

std::optional<double> number_in(OGRFeatureH feature, int field) {
    if (!OGR_F_IsFieldSetAndNotNull(feature, field)) return std::nullopt;
    const std::string_view text = trimmed(OGR_F_GetFieldAsString(feature, field));
    const std::optional<double> number = parse_number(text, '.');
    return number ? number : parse_number(text, ',');
}

// Numbers may be stored as text.
std::vector<Column> columns_of(OGRLayerH layer) {
    constexpr int features_looked_at = 100;
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    std::vector<Column> columns(OGR_FD_GetFieldCount(fields));
    for (int i = 0; i < std::ssize(columns); ++i) columns[i].name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i));
    OGR_L_ResetReading(layer);
    for (int seen = 0; seen < features_looked_at; ++seen) {
        const OgrFeature feature(OGR_L_GetNextFeature(layer));
        for (int i = 0; feature && i < std::ssize(columns); ++i)
            columns[i].has_numbers |= number_in(feature.get(), i).has_value();
    }
    OGR_L_ResetReading(layer);
    return columns;
}

// Several would count the same people twice, as districts and as blocks.
OGRLayerH only_layer(const Source& source) {
    std::vector<std::string> names;
    OGRLayerH found = nullptr;
    for (int i = 0; i < source.layer_count(); ++i) {
        OGRLayerH layer = GDALDatasetGetLayer(source.dataset.get(), i);
        const OGRwkbGeometryType type = wkbFlatten(OGR_L_GetGeomType(layer));
        if (type == wkbNone || type == wkbLineString || type == wkbMultiLineString) continue;
        names.emplace_back(OGR_L_GetName(layer));
        found = layer;
    }
    if (!found) throw Error(fmt::format("{} has no polygons or points that count people", source.name));
    if (names.size() == 1) return found;
    throw Error(
        fmt::format("{} has several layers: {}; take out the one with the people, as in: ogr2ogr people.gpkg {} {}",
                    source.name, list_of(names), source.name, one_line(names.front())));
}

void look_only_within(const std::array<double, 4>& bbox, OGRLayerH layer, const Crs& crs) {
    constexpr double margin = 0.05;  // degrees: a point's people may spread into the box
    const Box degrees = checked_bbox(bbox).grown(margin);
    std::vector<Vec2> points = samples_of(degrees);
    crs.from_degrees(points);
    if (std::max(-degrees.low.x, degrees.high.x) > full_turn / 2 || !std::ranges::all_of(points, is_finite)) return;
    const Box box = box_of(points);
    OGR_L_SetSpatialFilterRect(layer, box.low.x, box.low.y, box.high.x, box.high.y);
}

Counts counts_in_layer(const Source& source, const MapFiles& files, const NoteSink& note) {
    const GdalScope gdal;
    OGRLayerH layer = only_layer(source);
    Counts counts{.crs = crs_of_layer(layer, source), .is_geojson = source.geojson.has_value()};
    const std::vector<Column> columns = columns_of(layer);
    gdal.check(source.cannot_read(), damaged);
    const auto field =
        static_cast<int>(choose_values(columns, {Quantity::people, files.population_field}, source.name, note));
    if (files.bbox && counts.crs && !source.geojson) look_only_within(*files.bbox, layer, *counts.crs);
    std::size_t left_out = 0, points = 0;
    const auto check = [&](const std::vector<Vec2>& line) { check_points(line, source.name, points); };
    while (const OgrFeature feature{OGR_L_GetNextFeature(layer)}) {
        CountedArea area{{}, number_in(feature.get(), field).value_or(NAN)};
        std::vector<Vec2> places;
        for_each_part(
            OGR_F_GetGeometryRef(feature.get()),
            [&](const std::vector<Vec2>& line) {
                if (line.size() == 1) places.push_back(line[0]);
            },
            [&](Polygon polygon) {
                check(polygon.outer);
                std::ranges::for_each(polygon.holes, check);
                area.parts.push_back(std::move(polygon));
            });
        check(places);
        if (std::isnan(area.value) || (area.parts.empty() && places.empty())) {
            ++left_out;
        } else if (!area.parts.empty()) {
            counts.areas.push_back(std::move(area));
        } else {
            for (const Vec2 place : places) counts.points.push_back({place, area.value / places.size()});
        }
    }
    gdal.check(source.cannot_read(), damaged);
    if (left_out > 0)
        tell(note, "features with no polygon, point or number are left out of {}: {} of them", source.name, left_out);
    return counts;
}

}  // namespace

Counts read_counts(const Source& source, const MapFiles& files, const NoteSink& note) {
    if (source.osm)
        throw Error(
            fmt::format("{} is OpenStreetMap data, which does not count people; pass it as --existing", source.name));
    Counts counts = source.table ? Counts{{},
                                          source.table->table.samples({Quantity::people, files.population_field}, note),
                                          source.table->crs}
                                 : counts_in_layer(source, files, note);
    // A census marks what it keeps secret as -1 or the like.
    const auto is_negative = [](const auto& counted) { return counted.value < 0; };
    if (const std::size_t marked = std::erase_if(counts.areas, is_negative) + std::erase_if(counts.points, is_negative))
        tell(note, "counts below 0 are left out of {}: {} of them", source.name, marked);
    if (counts.areas.empty() && counts.points.empty())
        throw Error(fmt::format("{} counts nobody{}", source.name,
                                files.bbox ? " within --bbox, which is west,south,east,north" : ""));
    return counts;
}

}  // namespace citygen
