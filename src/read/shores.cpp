#include "read/shores.hpp"

#include <array>
#include <map>
#include <tuple>
#include <utility>

#include "geometry/ring.hpp"
#include "io/gdal.hpp"
#include "io/ogr_shapes.hpp"
#include "read/placement.hpp"

namespace citygen {
namespace {

using Line = std::vector<Vec2>;

constexpr std::size_t most_witnesses = 301;                                  // Of which side is land.
constexpr std::array<Vec2, 4> outwards{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};  // By side, each after its corner.

bool is_ring(const Line& line) { return line.front() == line.back(); }

// Negative outside the box.
std::array<double, 4> distances_to_sides(Vec2 p, const Box& box) {
    return {p.y - box.low.y, box.high.x - p.x, box.high.y - p.y, p.x - box.low.x};
}

// The side that an end leaves the box by: the one that it is past, or else the nearest that it heads for.
std::size_t exit_side(Vec2 end, Vec2 from, const Box& box) {
    constexpr double doubt = 0.02, least_headway = 0.1;  // of the box's diagonal, and a cosine
    std::array<double, 4> costs = distances_to_sides(end, box);
    if (box.contains(end)) {
        for (std::size_t side = 0; side < costs.size(); ++side)
            costs[side] = (costs[side] + doubt * length(box.size())) /
                          std::max(least_headway, dot(unit(end - from), outwards[side]));
    }
    return std::ranges::min_element(costs) - costs.begin();
}

// A gap that is shorter than the way out from its two ends is a flaw in the drawing, and not the edge of the data.
std::vector<Line> with_gaps_closed(std::vector<Line> lines, const Box& known) {
    constexpr std::size_t most_ends = 4000;  // All pairs are tried.
    std::vector<Vec2> ends;
    for (const Line& line : lines) {
        for (const Vec2 end : {line.front(), line.back()}) {
            if (!is_ring(line) && known.contains(end) && ends.size() < most_ends) ends.push_back(end);
        }
    }
    const auto way_out = [&](Vec2 end) { return std::ranges::min(distances_to_sides(end, known)); };
    std::vector<std::tuple<double, std::size_t, std::size_t>> gaps;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const double gap = distance(ends[i], ends[j]);
            if (gap < std::min(way_out(ends[i]), way_out(ends[j]))) gaps.emplace_back(gap, i, j);
        }
    }
    std::ranges::sort(gaps);
    std::vector<bool> is_taken(ends.size());
    for (const auto& [gap, i, j] : gaps) {
        if (is_taken[i] || is_taken[j]) continue;
        is_taken[i] = is_taken[j] = true;
        lines.push_back({ends[i], ends[j]});
    }
    return joined_end_to_end(std::move(lines));
}

// Leads both ends out to `far`, and round it to each other.
void close_round(Line& line, const Box& known, const Box& far) {
    const auto led_out = [&](Vec2 end, std::size_t side) {
        return end + outwards[side] * distances_to_sides(end, far)[side];
    };
    const std::size_t last_side = exit_side(line.back(), line[(line.size() - 1) / 2], known);
    const std::size_t first_side = exit_side(line.front(), line[line.size() / 2], known);
    const Ring corners = corners_of(far);
    line.push_back(led_out(line.back(), last_side));
    for (std::size_t side = last_side; side != first_side;) {
        side = (side + 1) % corners.size();
        line.push_back(corners[side]);
    }
    line.push_back(led_out(line.front(), first_side));
    line.push_back(line.front());
}

// With no witness, the area is taken to be the smaller side.
bool encloses_land(const std::vector<Line>& rings, const Shore& shore) {
    const Line points = shore.on_land.empty() ? samples_of(shore.known) : shore.on_land;
    const std::size_t step = points.size() / most_witnesses + 1;
    int inside_less_outside = 0;
    for (std::size_t i = 0; i < points.size(); i += step) {
        const auto rings_round =
            std::ranges::count_if(rings, [&](const Line& ring) { return contains(ring, points[i]); });
        inside_less_outside += rings_round % 2 == 1 ? 1 : -1;
    }
    return inside_less_outside > 0;
}

}  // namespace

std::vector<Line> joined_end_to_end(std::vector<Line> lines) {
    std::multimap<std::pair<double, double>, std::size_t> ending_at;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (is_ring(lines[i])) continue;
        for (const Vec2 end : {lines[i].front(), lines[i].back()}) ending_at.emplace(std::pair(end.x, end.y), i);
    }
    // A line that has been used is empty.
    const auto lengthen = [&](Line& chain) {
        while (!is_ring(chain)) {
            const auto [first, last] = ending_at.equal_range({chain.back().x, chain.back().y});
            const auto found =
                std::find_if(first, last, [&](const auto& entry) { return !lines[entry.second].empty(); });
            if (found == last) return;
            Line next = std::exchange(lines[found->second], {});
            if (next.front() != chain.back()) std::ranges::reverse(next);
            chain.insert(chain.end(), next.begin() + 1, next.end());
        }
    };
    std::vector<Line> chains;
    for (Line& line : lines) {
        if (line.empty()) continue;
        Line& chain = chains.emplace_back(std::exchange(line, {}));
        lengthen(chain);
        std::ranges::reverse(chain);
        lengthen(chain);
    }
    return chains;
}

Line points_on_left(const std::vector<Line>& lines) {
    constexpr double aside = 0.01;  // of an edge's length
    Line points;
    for (const Line& line : lines) {
        for (std::size_t i = 1; i < line.size(); ++i)
            points.push_back(mix(line[i - 1], line[i], 0.5) + left_of(line[i] - line[i - 1]) * aside);
    }
    return points;
}

std::vector<Polygon> enclosed_by(const std::vector<Line>& rings) {
    constexpr std::size_t fewest_points = 4;
    const GdalScope quiet;
    const OgrGeometry all(OGR_G_CreateGeometry(wkbPolygon));
    for (const Line& ring : rings) {
        if (ring.size() >= fewest_points) OGR_G_AddGeometryDirectly(all.get(), make_ogr_line(wkbLinearRing, ring));
    }
    // GEOS sorts the rings into polygons and holes by the even-odd rule, even where they cross.
    const OgrGeometry sorted(OGR_G_GetGeometryCount(all.get()) > 1 ? OGR_G_MakeValid(all.get()) : nullptr);
    std::vector<Polygon> polygons;
    for_each_part(
        sorted ? sorted.get() : all.get(), [](const Line& /*sliver*/) {},
        [&](Polygon polygon) { polygons.push_back(std::move(polygon)); });
    return polygons;
}

std::vector<Polygon> area_within(const Shore& shore, const Box& window) {
    if (!window.overlaps(shore.known)) return {};
    std::vector<Line> rings = with_gaps_closed(shore.lines, shore.known);
    Box far = window;
    for (const Line& line : rings) {
        for (const Vec2 point : line) far.include(point);
    }
    // Each ring goes round at a distance of its own, since lines that lie on each other would count as one.
    constexpr double spacing = 1e-4;  // of the window's diagonal
    const auto further = [&] { return far = far.grown(spacing * length(window.size())); };
    for (Line& line : rings) {
        if (!is_ring(line)) close_round(line, shore.known, further());
    }
    if (encloses_land(rings, shore)) {
        Line& all = rings.emplace_back(corners_of(further()));
        all.push_back(all.front());
    }
    std::erase_if(rings, [&](const Line& ring) { return !window.overlaps(box_of(ring)); });
    return enclosed_by(rings);
}

std::vector<Polygon> widened(const Line& line, double width) {
    constexpr int cap_edges = 4;
    std::vector<Polygon> pieces;
    for (std::size_t i = 1; i < line.size(); ++i) {
        Ring& outline = pieces.emplace_back().outer;
        for (const auto& [end, other] : {std::pair(line[i], line[i - 1]), std::pair(line[i - 1], line[i])}) {
            const Vec2 right = left_of(unit(other - end)) * (width / 2);
            for (int corner = 0; corner <= cap_edges; ++corner)
                outline.push_back(end + turned(right, direction(pi * corner / cap_edges)));
        }
    }
    return pieces;
}

}  // namespace citygen
