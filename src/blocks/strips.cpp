#include "blocks/strips.hpp"

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>
#include <ranges>

#include "blocks/posts.hpp"
#include "geometry/ring.hpp"
#include "geometry/segment.hpp"
#include "network/handles.hpp"

namespace citygen::cadastre {
namespace {

// Metres. They are for lots of the default width, and grow with wider ones.
constexpr double widest_whole_land = 150, post_spacing = 64;

constexpr double foot_snap = 0.3;      // Metres. A line that would end this near a corner ends on it.
constexpr double curve_step = 24;      // Metres between the points of a curved ridge.
constexpr double same_point = 1e-4;    // metres
constexpr double longest_pocket = 45;  // Metres of outline, which are too few to go round a hole.

using Diagram = boost::polygon::voronoi_diagram<double>;
using Ridge = Diagram::edge_type;  // The line between the land that is nearest to one edge or corner, and another's.

Plot labelled(const Ring& ring, const Roadside& roads) {
    Plot plot;
    plot.reserve(ring.size());
    for_each_edge(ring, [&](Vec2 a, Vec2 b) {
        const auto [street, on_island] = roads.kerbside_at(mix(a, b, 0.5));
        plot.push_back({a, street ? std::optional(roads.city().streets[*street].road_class) : std::nullopt, on_island});
    });
    return plot;
}

// The Voronoi diagram takes whole numbers.
Plot in_whole_units(Plot plot) {
    for (Corner& corner : plot) corner.at = place(spot_at(corner.at));
    return plot;
}

bool is_within(double widest, const Ring& ring) {
    const Vec2 size = bounds_of(ring).size();
    return std::max(size.x, size.y) < widest && std::ranges::all_of(ring, [&](Vec2 a) {
               return std::ranges::all_of(ring, [&](Vec2 b) { return squared_length(b - a) < square(widest); });
           });
}

// All the rings of a land in one list. An edge has the index of the corner that it leaves.
struct Outline {
    std::vector<Corner> corners;
    std::vector<std::uint32_t> after, before;

    void add(const Plot& ring) {
        const std::size_t first = corners.size();
        for (std::size_t i = 0; i < ring.size(); ++i) {
            corners.push_back(ring[i]);
            after.push_back(first + next(ring, i));
            before.push_back(first + previous(ring, i));
        }
    }
    Vec2 start(std::uint32_t edge) const { return corners[edge].at; }
    Vec2 end(std::uint32_t edge) const { return corners[after[edge]].at; }
    bool juts_in(std::uint32_t corner) const {
        return cross(start(corner) - start(before[corner]), end(corner) - start(corner)) < 0;
    }
    bool starts_strip(std::uint32_t edge) const {
        return corners[edge].fronts && (corners[edge].is_post || !corners[before[edge]].fronts);
    }
};

class Partition {
public:
    explicit Partition(Outline outline) : outline_(std::move(outline)) { build_diagram(); }

    std::vector<Plot> strips() const {
        std::vector<Plot> found;
        std::vector<bool> is_taken(outline_.corners.size());
        // The second pass finds the rings that are one front with no post.
        for (const bool needs_start : {true, false}) {
            for (std::uint32_t first = 0; first < is_taken.size(); ++first) {
                if (is_taken[first] || !outline_.corners[first].fronts) continue;
                if (needs_start && !outline_.starts_strip(first)) continue;
                std::vector<std::uint32_t> front;
                std::uint32_t edge = first;
                do {
                    front.push_back(edge);
                    is_taken[edge] = true;
                    edge = outline_.after[edge];
                } while (edge != first && outline_.corners[edge].fronts && !outline_.starts_strip(edge));
                found.push_back(strip_along(front));
            }
        }
        return found;
    }

private:
    void build_diagram() {
        boost::polygon::default_voronoi_builder builder;
        for (std::uint32_t edge = 0; edge < outline_.corners.size(); ++edge) {
            const Spot a = spot_at(outline_.start(edge)), b = spot_at(outline_.end(edge));
            builder.insert_segment(a.x, a.y, b.x, b.y);
        }
        builder.construct(&diagram_);
        edge_cells_.resize(outline_.corners.size());
        corner_cells_.resize(outline_.corners.size());
        for (const auto& cell : diagram_.cells())
            (cell.contains_point() ? corner_cells_ : edge_cells_)[source_of(cell)] = &cell;
    }

    static Vec2 place_of(const Diagram::vertex_type* vertex) {
        return Vec2{vertex->x(), vertex->y()} / spots_per_metre;
    }

    // The edge or corner that a cell is nearest to.
    std::uint32_t source_of(const Diagram::cell_type& cell) const {
        const bool is_end = cell.source_category() == boost::polygon::SOURCE_CATEGORY_SEGMENT_END_POINT;
        return is_end ? outline_.after[cell.source_index()] : cell.source_index();
    }

    // The nearest point of a cell's edge or corner, or an end of the edge that is close to that.
    Vec2 foot_on(const Diagram::cell_type& cell, Vec2 p) const {
        const Vec2 a = outline_.start(source_of(cell)), b = outline_.end(source_of(cell));
        const Vec2 foot = cell.contains_point() ? a : mix(a, b, nearest_share(p, a, b));
        const Vec2 end = distance(foot, a) <= distance(foot, b) ? a : b;
        return distance(foot, end) < foot_snap ? end : foot;
    }

    // Adds those of a cell's ridges that are in the land. One that has the same strip on both sides drops out, unless
    // it leads to a hole: then it is a slit.
    void add_ridges(const Diagram::cell_type& cell, std::vector<const Ridge*>& ridges) const {
        const Vec2 a = outline_.start(source_of(cell)), b = outline_.end(source_of(cell));
        const auto is_inside = [&](const Ridge* ridge) {
            if (ridge->is_secondary() || ridge->is_infinite()) return false;
            return cell.contains_point() ||
                   cross(b - a, mix(place_of(ridge->vertex0()), place_of(ridge->vertex1()), 0.5) - a) > 0;
        };
        const Ridge* ridge = cell.incident_edge();
        while (is_inside(ridge)) ridge = ridge->next();
        for (const Ridge* const last = ridge; (ridge = ridge->next()) != last;) {
            if (!is_inside(ridge)) continue;
            if (!ridges.empty() && ridges.back() == ridge->twin()) {
                ridges.pop_back();
            } else {
                ridges.push_back(ridge);
            }
        }
    }

    // A ridge between a corner and an edge is a parabola. Its points are spaced from its apex, so they do not depend
    // on where it ends.
    std::vector<Vec2> points_within(const Ridge& ridge) const {
        const Ridge& by_corner = ridge.cell()->contains_point() ? ridge : *ridge.twin();
        const std::uint32_t edge = source_of(*by_corner.twin()->cell());
        const Vec2 focus = outline_.start(source_of(*by_corner.cell()));
        const Vec2 along = unit(outline_.end(edge) - outline_.start(edge));
        const double gap = cross(along, focus - outline_.start(edge));
        const double from = dot(place_of(ridge.vertex0()) - focus, along) / curve_step;
        const double to = dot(place_of(ridge.vertex1()) - focus, along) / curve_step;
        std::vector<Vec2> points;
        for (int step = floor_to_int(std::min(from, to)) + 1; step < std::max(from, to); ++step) {
            const double aside = step * curve_step;
            points.push_back(focus + along * aside + left_of(along) * ((square(aside) - square(gap)) / (2 * gap)));
        }
        if (to < from) std::ranges::reverse(points);
        return points;
    }

    // The corners after one edge up to the start of another, if the way there is short and fronts nothing.
    std::optional<Plot> pocket(std::uint32_t edge, Vec2 from, std::uint32_t last) const {
        Plot corners;
        for (double metres = 0; edge != last; from = outline_.start(edge)) {
            edge = outline_.after[edge];
            metres += distance(from, outline_.start(edge));
            if (outline_.corners[edge].fronts || metres > longest_pocket) return std::nullopt;
            corners.push_back(outline_.corners[edge]);
        }
        return corners;
    }

    Plot strip_along(const std::vector<std::uint32_t>& front) const {
        Plot strip;
        for (const std::uint32_t edge : front) strip.push_back(outline_.corners[edge]);
        const Corner& end = outline_.corners[outline_.after[front.back()]];
        strip.push_back({.at = end.at, .is_post = end.is_post});

        std::vector<const Ridge*> ridges;
        for (const std::uint32_t edge : std::views::reverse(front)) {
            add_ridges(*edge_cells_[edge], ridges);
            if (outline_.juts_in(edge)) add_ridges(*corner_cells_[edge], ridges);
        }
        add_back(ridges, strip);
        if (strip.back().at == strip.front().at) strip.pop_back();
        return strip;
    }

    void add_back(const std::vector<const Ridge*>& ridges, Plot& strip) const {
        const auto add = [&](Corner corner) {
            if (distance(strip.back().at, corner.at) > same_point) return strip.push_back(corner);
            strip.back().on_island = corner.on_island;
        };
        std::optional<std::uint32_t> reached;  // The edge that the last ridge lay before, if that fronts nothing.
        for (const Ridge* ridge : ridges) {
            const Vec2 from = place_of(ridge->vertex0()), to = place_of(ridge->vertex1());
            const Diagram::cell_type& beyond = *ridge->twin()->cell();
            const std::uint32_t edge = source_of(beyond);
            const bool is_free = !outline_.corners[edge].fronts;
            if (is_free && reached && strip.back().at == from) {
                if (const auto corners = pocket(*reached, strip[strip.size() - 2].at, edge)) {
                    strip.pop_back();
                    std::ranges::for_each(*corners, add);
                }
            } else {
                add({from});
            }
            if (is_free) {
                const bool on_island = outline_.corners[edge].on_island;
                for (const Vec2 p : {from, to}) add({foot_on(beyond, p), std::nullopt, on_island});
            } else if (ridge->is_curved()) {
                for (const Vec2 p : points_within(*ridge)) add({p});
            }
            strip.back().on_island = false;
            add({to});
            reached = is_free && distance(to, foot_on(beyond, to)) > same_point ? std::optional(edge) : std::nullopt;
        }
    }

    Outline outline_;
    Diagram diagram_;
    std::vector<const Diagram::cell_type*> edge_cells_, corner_cells_;
};

}  // namespace

std::vector<Plot> strips_of(const Polygon& land, const Roadside& roads, double lot_width) {
    const double scale = std::max(1.0, lot_width / Config::Blocks{}.lot_width);
    if (land.holes.empty() && is_within(widest_whole_land * scale, land.outer))
        return {in_whole_units(labelled(land.outer, roads))};
    Outline outline;
    const auto add = [&](const Ring& ring) {
        outline.add(in_whole_units(with_posts(labelled(ring, roads), post_spacing * scale)));
    };
    add(land.outer);
    std::ranges::for_each(land.holes, add);
    if (!has_front(outline.corners)) return {};
    return Partition(std::move(outline)).strips();
}

}  // namespace citygen::cadastre
