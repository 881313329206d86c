#include "write/osm.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>

#include "blocks/blocks.hpp"
#include "citygen/citygen.hpp"
#include "geometry/ring.hpp"
#include "io/decimals.hpp"
#include "io/projection.hpp"
#include "io/xml.hpp"
#include "site/site.hpp"
#include "support/utf8.hpp"
#include "write/antimeridian.hpp"
#include "write/output_file.hpp"

namespace citygen {
namespace {

// By RoadClass. Highways have two directions and level junctions, which a motorway may not.
constexpr std::array<std::string_view, 3> highway_values{"primary", "secondary", "residential"};
// By BuildingUse. OpenStreetMap's own "tower" is a mast or a turret.
constexpr std::array<std::string_view, 3> building_values{"house", "commercial", "apartments"};
constexpr std::size_t max_value_characters = 255;
constexpr std::size_t chunk_bytes = 1 << 16;

using Id = std::uint64_t;

std::string_view shortened(std::string_view text) { return first_characters(text, max_value_characters); }

template <class Value>
std::string tag(std::string_view key, const Value& value) {
    return fmt::format(FMT_COMPILE(R"(<tag k="{}" v="{}"/>)"), key, value);
}

std::string metres_tag(std::string_view key, double value) { return tag(key, rounded_to<metre_decimals>(value) + 0.0); }

std::string tags_of(const Street& street, const City& city) {
    std::string tags = tag("highway", highway_values[static_cast<std::size_t>(street.road_class)]) +
                       tag("lanes", int{street.lanes}) + metres_tag("width", street.width);
    if (street.structure == Structure::bridge) tags += tag("bridge", "yes") + tag("layer", 1);
    if (street.structure == Structure::tunnel) tags += tag("tunnel", "yes") + tag("layer", -1);
    if (street.name != 0) tags += tag("name", xml_escaped(shortened(city.names[street.name])));
    return tags;
}

std::string tags_of(const Block& block) { return block.park ? tag("leisure", "park") : tag("place", "city_block"); }
std::string tags_of(const Lot& /*lot*/) { return tag("place", "plot"); }

std::string tags_of(const Building& building) {
    return tag("building", building_values[static_cast<std::size_t>(building.use)]) +
           tag("building:levels", building.storeys) + metres_tag("height", building.height);
}

// Calls `visit(outer, holes, item)` for each block, lot and building that is asked for.
template <class Visit>
void for_each_area(const Export& what, const Visit& visit) {
    if (what.layers.blocks) {
        for (const Block& block : what.parcels.blocks) visit(block.shape.outer, block.shape.holes, block);
    }
    if (what.layers.lots) {
        for (const Lot& lot : what.parcels.lots) visit(lot.shape.outer, lot.shape.holes, lot);
    }
    if (what.layers.buildings) {
        for (const Building& building : what.parcels.buildings) visit(building.footprint, {}, building);
    }
}

Georeference place_of(const Export& what) {
    return what.georeference ? *what.georeference : Georeference{what.config.osm.longitude, what.config.osm.latitude};
}

// Readers want all nodes, then all ways, then all relations, each in rising order of id. So the city is walked once
// for each, and ids are counted out in the same order each time. A junction's id is its own plus one, as is a street's.
class OsmWriter {
public:
    OsmWriter(const Export& what, const std::filesystem::path& file)
        : what_(what), projection_(place_of(what), epsg_wgs84, what.site.bounds), file_(file) {
        if (what.layers.roads) streets_ = what.city.streets;
    }

    void write() {
        const std::string& credit = what_.city.attribution;
        text_ = fmt::format(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<osm version=\"0.6\" generator=\"citygen {}\" upload=\"never\"{}>\n",
            version(), credit.empty() ? "" : fmt::format(R"( attribution="{}")", xml_escaped(credit)));
        write_bounds();
        write_nodes();
        write_ways();
        text_ += relations_ + "</osm>\n";
        file_.write(text_);
        file_.close();
    }

private:
    Vec2 in_degrees(Vec2 point) const {
        projection_.apply({&point, 1});
        return {std::remainder(point.x, full_turn), point.y};
    }

    void end_element(std::string_view end) {
        text_ += end;
        if (text_.size() < chunk_bytes) return;
        file_.write(text_);
        text_.clear();
    }

    void write_bounds() {
        const Ring outline = projection_.outline(extent_of(what_));
        Box box = bounds_of(outline);
        // The format has no box that wraps round, and only the whole band holds both sides.
        if (crosses_180(outline)) box.low.x = -(box.high.x = full_turn / 2);
        text_ += fmt::format(" <bounds minlat=\"{:.7f}\" minlon=\"{:.7f}\" maxlat=\"{:.7f}\" maxlon=\"{:.7f}\"/>\n",
                             box.low.y, box.low.x, box.high.y, box.high.x);
    }

    void write_node(Vec3 point, bool has_height) {
        const Vec2 place = in_degrees(xy(point));
        fmt::format_to(std::back_inserter(text_),
                       FMT_COMPILE(R"( <node id="{}" version="1" lat="{:.7f}" lon="{:.7f}")"), ++nodes_, place.y,
                       place.x);
        end_element(has_height ? fmt::format(">{}</node>\n", metres_tag("ele", point.z)) : "/>\n");
    }

    void write_nodes() {
        const City& city = what_.city;
        std::vector<Vec3> junctions(streets_.empty() ? 0 : city.node_count);
        for (const Street& street : streets_) {
            junctions[street.from] = city.line(street).front();
            junctions[street.to] = city.line(street).back();
        }
        for (const Vec3& junction : junctions) write_node(junction, city.has_heights);
        nodes_used_ = nodes_;
        for (const Street& street : streets_) {
            for (const Vec3& bend : city.line(street).subspan(1, street.point_count - 2))
                write_node(bend, city.has_heights);
        }
        const auto write_ring = [&](const Ring& ring) {
            for (const Vec2 corner : ring) write_node(with_z(corner, 0), false);
        };
        for_each_area(what_, [&](const Ring& outer, const std::vector<Ring>& holes, const auto& /*item*/) {
            write_ring(outer);
            std::ranges::for_each(holes, write_ring);
        });
    }

    // Between its two ends it takes the next `bends` nodes that no way has used yet.
    void write_way(Id first, std::size_t bends, Id last, std::string_view tags) {
        const auto refer_to = [&](Id node) {
            fmt::format_to(std::back_inserter(text_), FMT_COMPILE(R"(<nd ref="{}"/>)"), node);
        };
        fmt::format_to(std::back_inserter(text_), FMT_COMPILE(R"( <way id="{}" version="1">)"), ++ways_);
        refer_to(first);
        for (std::size_t i = 0; i < bends; ++i) refer_to(++nodes_used_);
        refer_to(last);
        text_ += tags;
        end_element("</way>\n");
    }

    void write_closed_way(const Ring& ring, std::string_view tags) {
        const Id first = ++nodes_used_;
        write_way(first, ring.size() - 1, first, tags);
    }

    void write_multipolygon(const Ring& outer, const std::vector<Ring>& holes, std::string_view tags) {
        const auto add_member = [&](const Ring& ring, std::string_view role) {
            write_closed_way(ring, "");
            relations_ += fmt::format(R"(<member type="way" ref="{}" role="{}"/>)", ways_, role);
        };
        relations_ += fmt::format(R"( <relation id="{}" version="1">)", ++relation_count_);
        add_member(outer, "outer");
        for (const Ring& hole : holes) add_member(hole, "inner");
        relations_ += fmt::format("{}{}</relation>\n", tag("type", "multipolygon"), tags);
    }

    void write_ways() {
        for (const Street& street : streets_) {
            write_way(street.from + 1, street.point_count - 2, street.to + 1, tags_of(street, what_.city));
        }
        for_each_area(what_, [&](const Ring& outer, const std::vector<Ring>& holes, const auto& item) {
            holes.empty() ? write_closed_way(outer, tags_of(item)) : write_multipolygon(outer, holes, tags_of(item));
        });
    }

    const Export& what_;
    std::span<const Street> streets_;
    Projection projection_;
    OutputFile file_;
    std::string text_, relations_;
    Id nodes_ = 0, nodes_used_ = 0, ways_ = 0, relation_count_ = 0;
};

}  // namespace

void write_osm(const Export& what, const std::filesystem::path& file) { OsmWriter(what, file).write(); }

}  // namespace citygen
