#include "read/drawing.hpp"

#include <cpl_string.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <set>
#include <utility>

#include "io/degrees.hpp"
#include "io/text.hpp"
#include "read/limits.hpp"
#include "read/tags.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

using Feature = std::unique_ptr<void, decltype(&OGR_F_Destroy)>;
using Geometry = std::unique_ptr<void, decltype(&OGR_G_DestroyGeometry)>;

// Recodes text that is not UTF-8 from Latin-1, the usual encoding of old shapefiles. Says whether it did.
bool make_utf8(std::string& text) {
    if (valid_utf8_length(text) == text.size()) return false;
    char* recoded = CPLRecode(text.c_str(), CPL_ENC_ISO8859_1, CPL_ENC_UTF8);
    text = std::unique_ptr<char, decltype(&VSIFree)>(recoded, VSIFree).get();
    return true;
}

std::string field_of(OGRFeatureH feature, const char* key) {
    const int index = OGR_F_GetFieldIndex(feature, key);
    if (index < 0 || !OGR_F_IsFieldSetAndNotNull(feature, index)) return {};
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, index)) != OFTStringList) {
        return OGR_F_GetFieldAsString(feature, index);
    }
    char** list = OGR_F_GetFieldAsStringList(feature, index);
    return list && *list ? *list : "";
}

// GDAL gathers the rarer tags of OpenStreetMap in one field: "bridge"=>"yes","layer"=>"1".
Tags tags_of(OGRFeatureH feature) {
    return [feature, others = field_of(feature, "other_tags")](const char* key) {
        std::string value = field_of(feature, key);
        if (!value.empty() || others.empty()) return value;
        const std::string opening = fmt::format(R"("{}"=>")", key);
        const std::size_t found = others.find(opening);
        if (found == std::string::npos) return value;
        const std::size_t first = found + opening.size();
        return others.substr(first, others.find('"', first) - first);
    };
}

// A GeoPackage with no CRS has one that is called undefined.
std::optional<Crs> crs_of(OGRLayerH layer, const Source& source) {
    if (source.geojson && source.geojson->from_site_centre) {
        return source.geojson->origin ? std::optional(Crs::plane(*source.geojson->origin)) : std::nullopt;
    }
    if (source.format() == "GeoJSON" && source.geojson && !source.geojson->names_crs) return std::nullopt;
    OGRSpatialReferenceH reference = OGR_L_GetSpatialRef(layer);
    const char* name = reference ? OSRGetName(reference) : nullptr;
    return name && lower_cased(name).starts_with("undefined") ? std::nullopt : Crs::of(reference);
}

// Collects the features of one layer.
class LayerReader {
public:
    LayerReader(OGRLayerH layer, const Source& source, Subject subject)
        : layer_(layer), source_(source), subject_(subject), whole_extract_(source.format() == "OSM") {
        drawing.region.crs = crs_of(layer, source);
        drawing.from_site_centre = source.geojson && source.geojson->from_site_centre;
    }

    // Lets a format with an index skip most of a large file.
    void look_only_near(const Frame& frame) {
        const std::optional<Crs>& crs = drawing.region.crs;
        OGREnvelope all;
        if (!crs || !frame.georeference || source_.geojson || OGR_L_GetExtent(layer_, &all, FALSE) != OGRERR_NONE)
            return;
        const Box near = surroundings_in(*crs, frame), extent{{all.MinX, all.MinY}, {all.MaxX, all.MaxY}};
        const double seam = crs->period() > 0 ? crs->period() / 2 : infinity;
        if (!has_area(near) || std::max({-near.low.x, near.high.x, extent.high.x - world_overhang}) > seam) return;
        if (crs->is_geographic() && !could_be_degrees(extent)) return;  // The CRS is wrong, and will be guessed.
        OGR_L_SetSpatialFilterRect(layer_, near.low.x, near.low.y, near.high.x, near.high.y);
        drawing.region.box = extent;
        is_filtered = true;
    }

    void add(OGRFeatureH feature) {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
        if (!geometry || OGR_G_GetDimension(geometry) == 0 || !is_of_subject(feature, geometry)) return;
        if (!OGR_G_HasCurveGeometry(geometry, FALSE)) return add_parts(geometry);
        add_parts(Geometry(OGR_G_GetLinearGeometry(geometry, 0, nullptr), OGR_G_DestroyGeometry).get());
    }

    OGRLayerH layer() const { return layer_; }

    Drawing drawing;
    bool is_filtered = false;
    std::size_t points = 0, wrong_shapes = 0, other_lines = 0, recoded_names = 0;
    std::set<std::string> unknown_classes;

private:
    bool is_of_subject(OGRFeatureH feature, OGRGeometryH geometry) {
        if (subject_ != Subject::roads) {
            return !whole_extract_ || (subject_ == Subject::water ? is_water : is_obstacle)(tags_of(feature));
        }
        const std::optional<TaggedRoad> tagged = road_from(tags_of(feature), whole_extract_);
        if (!tagged) {
            other_lines += OGR_G_GetDimension(geometry) == 1;
            return false;
        }
        road_ = *tagged;
        recoded_names += make_utf8(road_.road.name);
        make_utf8(road_.unknown_class);
        return true;
    }

    void add_parts(OGRGeometryH geometry) {
        if (!geometry || OGR_G_IsEmpty(geometry)) return;
        switch (wkbFlatten(OGR_G_GetGeometryType(geometry))) {
            case wkbLineString: return add_line(geometry);
            case wkbPolygon:
            case wkbTriangle: return add_polygon(geometry);
            default:
                for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i) add_parts(OGR_G_GetGeometryRef(geometry, i));
        }
    }

    void add_line(OGRGeometryH geometry) {
        std::vector<Vec2> line = points_of(geometry);
        if (line.size() < 2) return;
        if (subject_ == Subject::roads) {
            include(line);
            drawing.shapes.roads.push_back(road_.road);
            drawing.shapes.roads.back().line = std::move(line);
            if (!road_.unknown_class.empty()) unknown_classes.insert(road_.unknown_class);
        } else if (line.front() == line.back()) {
            add_rings({std::move(line)});  // CAD programs draw an area as a closed line.
        } else {
            ++wrong_shapes;
        }
    }

    void add_polygon(OGRGeometryH geometry) {
        if (subject_ == Subject::roads) {
            ++wrong_shapes;
            return;
        }
        std::vector<Ring> rings(OGR_G_GetGeometryCount(geometry));
        for (int i = 0; i < std::ssize(rings); ++i) rings[i] = points_of(OGR_G_GetGeometryRef(geometry, i));
        add_rings(std::move(rings));
    }

    void add_rings(std::vector<Ring> rings) {
        for (Ring& ring : rings) {
            if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
        }
        if (rings.front().size() < 3) return;
        std::erase_if(rings, [](const Ring& ring) { return ring.size() < 3; });
        include(rings.front());
        Polygon& polygon = drawing.shapes.polygons.emplace_back(Polygon{std::move(rings.front())});
        std::move(rings.begin() + 1, rings.end(), std::back_inserter(polygon.holes));
    }

    // In plan, with no point repeated.
    std::vector<Vec2> points_of(OGRGeometryH line) {
        std::vector<Vec2> result(OGR_G_GetPointCount(line));
        if (result.empty()) return result;
        OGR_G_GetPoints(line, &result[0].x, sizeof(Vec2), &result[0].y, sizeof(Vec2), nullptr, 0);
        constexpr double beyond_any_map = 1e10;
        if (!std::ranges::all_of(result, [](Vec2 point) { return length(point) < beyond_any_map; })) {
            throw Error(source_.cannot_read() + ": a coordinate in it is not a number, or is far too large");
        }
        points += result.size();
        result.erase(std::unique(result.begin(), result.end()), result.end());
        return result;
    }

    void include(const std::vector<Vec2>& line) {
        for (const Vec2 point : line) drawing.region.box.include(point);
    }

    OGRLayerH layer_;
    const Source& source_;
    Subject subject_;
    bool whole_extract_;
    TaggedRoad road_;
};

void read_features(const Source& source, std::vector<LayerReader>& readers) {
    const GdalScope gdal;
    std::size_t points = 0;
    OGRLayerH layer = nullptr;
    // Layer by layer would not do for OpenStreetMap files, whose layers are interleaved.
    while (const Feature feature{GDALDatasetGetNextFeature(source.dataset.get(), &layer, nullptr, nullptr, nullptr),
                                 OGR_F_Destroy}) {
        const auto reader = std::ranges::find(readers, layer, &LayerReader::layer);
        if (reader == readers.end()) continue;
        reader->add(feature.get());
        points += std::exchange(reader->points, 0);
        if (points > max_points_read) {
            throw Error(fmt::format("{} has over {} million points; simplify or crop it with ogr2ogr", source.name,
                                    max_points_read / 1'000'000));
        }
    }
    gdal.check(source.cannot_read(), damaged);
}

void tell_of_omissions(const Source& source, Subject subject, const std::vector<LayerReader>& readers,
                       const NoteSink& note) {
    std::size_t wrong_shapes = 0, other_lines = 0, recoded_names = 0, layers = 0;
    std::set<std::string> unknown;
    for (const LayerReader& reader : readers) {
        wrong_shapes += reader.wrong_shapes;
        other_lines += reader.other_lines;
        recoded_names += reader.recoded_names;
        layers += !reader.drawing.shapes.empty();
        unknown.insert(reader.unknown_classes.begin(), reader.unknown_classes.end());
    }
    const bool roads = subject == Subject::roads;

    if (layers == 0 && wrong_shapes > 0 && source.format() != "OSM") {
        throw Error(source.name + (roads ? " holds polygons, but roads are lines"
                                         : " holds only open lines, but an area needs polygons; buffer them first"));
    }
    if (layers > 1) tell(note, "{} layers of {} are read together", layers, source.name);
    if (!roads && wrong_shapes > 0) tell(note, "open lines are left out of {}: {} of them", source.name, wrong_shapes);
    if (other_lines > 0) {
        tell(note, "lines that are not roads for cars are left out of {}: {} of them", source.name, other_lines);
    }
    if (recoded_names > 0) tell(note, "names in {} are not UTF-8, and are read as Latin-1", source.name);
    if (!unknown.empty()) {
        tell(note,
             "{} has roads of unknown class, such as \"{}\", taken as streets; the classes are highway, arterial "
             "and street",
             source.name, *unknown.begin());
    }
}

}  // namespace

std::vector<Drawing> read_drawings(const Source& source, Subject subject, const Frame* frame, const NoteSink& note) {
    const GdalScope quiet;
    if (!source.has_layers()) throw Error(fmt::format("{} is not a vector file, which roads must be", source.name));
    std::vector<LayerReader> readers;
    for (int i = 0; i < GDALDatasetGetLayerCount(source.dataset.get()); ++i) {
        readers.emplace_back(GDALDatasetGetLayer(source.dataset.get(), i), source, subject);
        const bool bare = OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(readers.back().layer())) == 0;
        if (bare && subject == Subject::roads && source.format() == "ESRI Shapefile") {
            tell(note, "{} has no .dbf file, so its roads are all streets", source.name);
        }
        if (frame) readers.back().look_only_near(*frame);
        if (!readers.back().is_filtered && OGR_L_GetFeatureCount(readers.back().layer(), FALSE) > max_features_read) {
            throw Error(fmt::format("{} has over {} million features; crop it with ogr2ogr -spat", source.name,
                                    max_features_read / 1'000'000));
        }
    }
    read_features(source, readers);
    tell_of_omissions(source, subject, readers, note);
    std::vector<Drawing> drawings;
    for (LayerReader& reader : readers) {
        if (reader.is_filtered || !reader.drawing.shapes.empty()) drawings.push_back(std::move(reader.drawing));
    }
    return drawings;
}

}  // namespace citygen
