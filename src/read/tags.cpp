#include "read/tags.hpp"

#include <algorithm>
#include <charconv>
#include <initializer_list>

#include "io/text.hpp"
#include "support/words.hpp"

namespace citygen {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

std::string word_for(const Tags& tags, const char* key) {
    const std::string word = lower_cased(tags(key));
    // OSMnx lists the values of the ways that it has merged: "['primary', 'trunk']". The first one counts.
    const std::size_t first = std::min(word.find_first_not_of(" \t[(\"'"), word.size());
    return word.substr(first, word.find_first_of(" \t,;\"']", first) - first);
}

bool is_set(const Tags& tags, const char* key) {
    return !is_among(word_for(tags, key), {"", "no", "n", "false", "f", "0", "0.0", "none", "nan", "null"});
}

std::optional<RoadClass> class_named(std::string_view word) {
    constexpr std::string_view slip_road = "_link";
    if (word.ends_with(slip_road)) word.remove_suffix(slip_road.size());
    if (is_among(word, {"highway", "motorway", "trunk", "primary"})) return RoadClass::highway;
    if (is_among(word, {"arterial", "secondary", "tertiary"})) return RoadClass::arterial;
    if (is_among(word, {"street", "residential", "unclassified", "living_street", "service", "road", "busway"})) {
        return RoadClass::street;
    }
    return std::nullopt;
}

RoadUse use_named(std::string_view word) {
    if (word.ends_with("_link")) return RoadUse::ramp;
    if (word == "motorway") return RoadUse::motorway;
    return is_among(word, {"service", "busway"}) ? RoadUse::service : RoadUse::general;
}

bool is_closed_to_cars(std::string_view word) {
    return word.starts_with("track") ||
           is_among(word, {"footway", "path", "cycleway", "steps", "pedestrian", "bridleway", "corridor", "platform",
                           "elevator", "proposed", "construction", "abandoned", "raceway", "via_ferrata"});
}

bool is_other_than_road(const Tags& tags) {
    const auto keys = {"railway", "waterway", "aerialway", "barrier", "power", "boundary", "natural", "building"};
    return std::ranges::any_of(keys, [&](const char* key) { return is_set(tags, key); });
}

Structure structure_of(const Tags& tags) {
    const std::string structure = word_for(tags, "structure");
    if (structure == "bridge" || is_set(tags, "bridge")) return Structure::bridge;
    // A passage through a building is at ground level.
    const bool tunnel = is_set(tags, "tunnel") && word_for(tags, "tunnel") != "building_passage";
    return structure == "tunnel" || tunnel ? Structure::tunnel : Structure::ground;
}

int layer_of(const Tags& tags) {
    const std::string word = word_for(tags, "layer");
    int layer = 0;
    std::from_chars(word.data() + word.starts_with('+'), word.data() + word.size(), layer);
    // In a drawing from CAD or QGIS, "layer" is a name, such as "2024 roads".
    constexpr int most = 9;
    return layer >= -most && layer <= most ? layer : 0;
}

}  // namespace

std::optional<TaggedRoad> road_from(const Tags& tags, bool whole_extract) {
    TaggedRoad tagged;
    std::optional<RoadClass> road_class;
    for (const char* key : {"class", "highway", "fclass"}) {
        const std::string word = word_for(tags, key);
        if (is_closed_to_cars(word)) return std::nullopt;
        road_class = class_named(word);
        if (road_class || !word.empty()) tagged.unknown_class = road_class ? "" : word;
        if (road_class) break;
    }
    if (!road_class && (whole_extract || is_other_than_road(tags))) return std::nullopt;
    tagged.road = {{},
                   road_class.value_or(RoadClass::street),
                   structure_of(tags),
                   layer_of(tags),
                   std::string(trimmed(tags("name")))};
    for (const char* key : {"class", "highway", "fclass"})
        tagged.road.use = std::max(tagged.road.use, use_named(word_for(tags, key)));
    return tagged;
}

bool is_water(const Tags& tags) {
    return is_among(tags("natural"), {"water", "bay"}) || is_among(tags("waterway"), {"riverbank", "dock"}) ||
           is_among(tags("landuse"), {"reservoir", "basin"});
}

bool is_obstacle(const Tags& tags) {
    return is_set(tags, "leisure") || is_set(tags, "aeroway") || is_among(tags("landuse"), {"cemetery", "military"});
}

}  // namespace citygen
