#include "blocks/plot.hpp"

#include <numeric>

#include "geometry/ring.hpp"
#include "geometry/segment.hpp"

namespace citygen::cadastre {
namespace {

constexpr double snap_distance = 0.4;  // Metres. A cut that ends this near a corner ends on it.
constexpr double hair = 1e-9;          // Of an edge, so that no ray slips through a corner.

void append(Plot& plot, const Corner& corner) {
    if (!plot.empty() && plot.back().at == corner.at) plot.pop_back();
    plot.push_back(corner);
}

// Appends the outline from one exit round to another, or to the same. The edge that leaves its end fronts nothing.
void append_outline(Plot& result, const Plot& plot, const Exit& from, const Exit& to) {
    append(result, {from.at, plot[from.edge].fronts});
    if (from.edge != to.edge || from.share >= to.share) {
        std::size_t corner = from.edge;
        do {
            corner = next(plot, corner);
            append(result, plot[corner]);
        } while (corner != to.edge);
    }
    append(result, {to.at, std::nullopt});
}

// Moves an exit to a corner close by, unless the cut from `from` would then sweep over another.
Exit snapped(const Plot& plot, Exit exit, Vec2 from) {
    const std::size_t corner = exit.share < 0.5 ? exit.edge : next(plot, exit.edge);
    const Vec2 target = plot[corner].at;
    if (distance(target, exit.at) > snap_distance) return exit;
    const Ring swept{from, exit.at, target};
    const auto is_swept = [&](const Corner& other) {
        return other.at != target && distance(other.at, from) > min_clearance && contains(swept, other.at);
    };
    return std::ranges::any_of(plot, is_swept) ? exit : Exit{corner, 0, exit.distance, target};
}

// Follows `way` to the outline, adding the points that it passes to `path`, which holds its start.
std::optional<Exit> follow(const Plot& plot, std::span<const Vec2> way, std::vector<Vec2>& path) {
    for (const Vec2 target : way) {
        const Vec2 from = path.back();
        const Exit exit = end_of_cut(plot, from, unit(target - from));
        if (exit.distance <= distance(from, target) + snap_distance) return exit;
        path.push_back(target);
    }
    return std::nullopt;
}

bool crosses_itself(const std::vector<Vec2>& path) {
    for (std::size_t i = 1; i < path.size(); ++i) {
        for (std::size_t j = i + 2; j < path.size(); ++j) {
            if (crossing(path[i - 1], path[i], path[j - 1], path[j])) return true;
        }
    }
    return false;
}

// The part on the left of `path`, which runs from one exit to the other.
Plot left_part(const Plot& plot, const Exit& from, const std::vector<Vec2>& path, const Exit& to) {
    Plot part;
    part.reserve(plot.size() + path.size());
    append_outline(part, plot, to, from);
    for (std::size_t i = 1; i + 1 < path.size(); ++i) append(part, {path[i], std::nullopt});
    return part;
}

}  // namespace

Ring ring_of(const Plot& plot) {
    Ring ring(plot.size());
    std::ranges::transform(plot, ring.begin(), &Corner::at);
    return ring;
}

double area(const Plot& plot) { return signed_area(ring_of(plot)); }

std::vector<std::size_t> edges_longest_first(const Plot& plot) {
    std::vector<std::size_t> edges(plot.size());
    std::iota(edges.begin(), edges.end(), 0);
    std::ranges::stable_sort(edges, {}, [&](std::size_t edge) { return -squared_length(edge_vector(plot, edge)); });
    return edges;
}

Exit exit_of(const Plot& plot, Vec2 from, Vec2 heading) {
    Exit nearest;
    for (std::size_t edge = 0; edge < plot.size(); ++edge) {
        const Vec2 along = edge_vector(plot, edge), offset = plot[edge].at - from;
        // Only an edge with its inside towards the ray counts, which tells the two sides of a slit apart.
        const double facing = cross(heading, along);
        if (facing <= 0) continue;
        const double share = cross(offset, heading) / facing;
        if (share < -hair || share > 1 + hair) continue;
        const double reach = cross(offset, along) / facing;
        if (reach > 0 && reach < nearest.distance) nearest = {edge, share, reach, plot[edge].at + along * share};
    }
    return nearest;
}

Exit end_of_cut(const Plot& plot, Vec2 from, Vec2 heading) {
    constexpr double graze = 2.5;      // metres
    constexpr double least_jut = 0.5;  // The sine of the corner's turn.
    Exit nearest = exit_of(plot, from, heading);
    for (std::size_t corner = 0; corner < plot.size(); ++corner) {
        const Vec2 way = turned_back(plot[corner].at - from, heading);
        if (std::abs(way.y) > graze || way.x < graze || way.x > nearest.distance + graze) continue;
        const Vec2 before = unit(edge_vector(plot, previous(plot, corner))), after = unit(edge_vector(plot, corner));
        if (cross(before, after) > -least_jut) continue;
        const bool is_in_sight =
            exit_of(plot, from, unit(plot[corner].at - from)).distance > length(way) - min_clearance;
        if (is_in_sight) nearest = {corner, 0, way.x, plot[corner].at};
    }
    return nearest;
}

std::optional<Halves> cut(const Plot& plot, Vec2 start, std::span<const Vec2> ahead, std::span<const Vec2> behind) {
    std::vector<Vec2> path{start};
    auto first = follow(plot, behind, path);
    if (!first) return std::nullopt;
    path.push_back(first->at);
    std::ranges::reverse(path);
    auto last = follow(plot, ahead, path);
    if (!last) return std::nullopt;
    path.push_back(last->at);

    path = straightened(path, min_clearance);
    first = snapped(plot, *first, path[1]);
    path.front() = first->at;
    last = snapped(plot, *last, path[path.size() - 2]);
    path.back() = last->at;
    if (first->at == last->at || crosses_itself(path)) return std::nullopt;

    Halves halves;
    halves.left = left_part(plot, *first, path, *last);
    std::ranges::reverse(path);
    halves.right = left_part(plot, *last, path, *first);
    return halves;
}

}  // namespace citygen::cadastre
