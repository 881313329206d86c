// The nodes, ways and relations of OpenStreetMap, as any of its formats gives them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geometry/vec.hpp"

namespace citygen::osm {

using Id = std::int64_t;  // Negative for what an editor has not yet uploaded.
using TagList = std::vector<std::pair<std::string, std::string>>;

inline constexpr Id no_id = std::numeric_limits<Id>::min();

// Longitude and latitude, in OpenStreetMap's own steps.
struct Place {
    static constexpr double steps_per_degree = 1e7;
    static constexpr std::int32_t unknown = std::numeric_limits<std::int32_t>::max();
    std::int32_t x = unknown, y = unknown;

    bool is_known() const { return x != unknown && y != unknown; }
    Vec2 degrees() const { return {x / steps_per_degree, y / steps_per_degree}; }
};

// Unknown if it is not on the Earth.
Place place_at(Vec2 degrees);

// A way's point has the id of a node, or its own place, or both.
struct WayPoint {
    Id node = no_id;
    Place place;
};

struct Way {
    Id id = no_id;
    std::vector<WayPoint> points;
    TagList tags;
};

struct Relation {
    Id id = no_id;
    std::vector<Way> members;  // Its ways. They have points only if the file gives those inside the relation.
    TagList tags;
};

// Takes elements in any order. Those that are marked as deleted are only counted.
class Receiver {
public:
    virtual ~Receiver() = default;
    virtual void add_node(Id id, Place place) = 0;
    virtual void add_way(const Way& way) = 0;
    virtual void add_relation(const Relation& relation) = 0;

    Box bounds;  // In degrees, if the file states them.
    std::size_t deleted = 0, of_other_types = 0;
    std::string remark;  // By which Overpass tells that it gave up.
};

// Each throws Error, which calls the file `name`. The texts are UTF-8.
void parse_xml(std::string_view text, const std::string& name, Receiver& receiver);
void parse_json(std::string_view text, const std::string& name, Receiver& receiver);

}  // namespace citygen::osm
