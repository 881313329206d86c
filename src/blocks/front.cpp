#include "blocks/front.hpp"

#include <tuple>

#include "blocks/place_key.hpp"

namespace citygen::cadastre {
namespace {

constexpr double min_alignment = 0.94;                       // The cosine of 20 degrees.
constexpr std::array<double, 3> class_weights{1.3, 1.8, 1};  // By RoadClass.
constexpr double run_past_post = 70;  // Metres that a front is taken to run on for, in the next strip.
constexpr double bend_reach = 5;      // A front's direction is taken over twice this many metres.

// The tip of a dead end is a half circle of short edges. It is a front of its own, and no part of those beside it.
constexpr double max_tip_edge = 4, max_tip_length = 20, max_tip_radius = 22;  // metres
constexpr double max_tip_alignment = 0.7;                                     // The cosine of the least that it turns.

bool continues(const Plot& plot, const Front& front, std::size_t seed, std::size_t last, std::size_t edge) {
    if (!plot[edge].fronts || front.edge_count == plot.size()) return false;
    const Vec2 along = edge_vector(plot, edge), heading = edge_vector(plot, seed);
    const double alignment = dot(unit(along), unit(heading));
    if (length(along) > max_tip_edge) return length(heading) > max_tip_edge && alignment >= min_alignment;
    if (length(heading) <= max_tip_edge) return alignment > 0 && front.length < max_tip_length;
    const double turn = std::abs(cross(unit(edge_vector(plot, last)), unit(along)));
    return alignment >= min_alignment && turn * max_tip_radius < length(along);
}

// Grows both ways from an edge, while the edges run nearly as it does.
Front front_around(const Plot& plot, std::size_t seed) {
    Front front{seed, 1, edge_length(plot, seed), *plot[seed].fronts};
    const auto grow = [&](auto step) {
        std::size_t last = seed;
        while (continues(plot, front, seed, last, step(plot, last))) {
            last = step(plot, last);
            front.length += edge_length(plot, last);
            ++front.edge_count;
        }
        return last;
    };
    grow(next);
    front.first_edge = grow(previous);
    return front;
}

// Fronts from post to post are equally long, so it is their places that decide between them, and not rounding.
std::tuple<long, Key, double> claim(const Plot& plot, const Front& front) {
    const double weight = class_weights[static_cast<std::size_t>(front.road_class)];
    const Corner &start = plot[front.first_edge], &end = plot[(front.first_edge + front.edge_count) % plot.size()];
    const double metres = front.length + (start.is_post ? run_past_post : 0) + (end.is_post ? run_past_post : 0);
    return {std::lround(metres * weight), place_key(0, start.at), front.length};
}

Vec2 point_on(const Plot& plot, const Front& front, double along) {
    along = std::clamp(along, 0.0, front.length);
    std::size_t edge = front.first_edge;
    for (std::size_t left = front.edge_count; left > 1 && along > edge_length(plot, edge); --left) {
        along -= edge_length(plot, edge);
        edge = next(plot, edge);
    }
    return plot[edge].at + unit(edge_vector(plot, edge)) * along;
}

}  // namespace

Front best_front(const Plot& plot) {
    Front best;
    for (std::size_t edge = 0; edge < plot.size(); ++edge) {
        if (!plot[edge].fronts) continue;
        const Front front = front_around(plot, edge);
        if (best.edge_count == 0 || claim(plot, front) > claim(plot, best)) best = front;
    }
    return best;
}

Station station_on(const Plot& plot, const Front& front, double along) {
    const Vec2 heading = unit(point_on(plot, front, along + bend_reach) - point_on(plot, front, along - bend_reach));
    return {point_on(plot, front, along), left_of(heading)};
}

bool is_tip(const Plot& plot, const Front& front) {
    const Vec2 first = unit(edge_vector(plot, front.first_edge));
    const Vec2 last = unit(edge_vector(plot, (front.first_edge + front.edge_count - 1) % plot.size()));
    return cross(first, last) < 0 && dot(first, last) < max_tip_alignment;
}

Station side_line(const Plot& plot, const Front& front, double along, double lot_width) {
    if (!is_tip(plot, front)) return station_on(plot, front, along);
    const Station middle = station_on(plot, front, front.length / 2);
    return {middle.at + middle.forward() * std::copysign(lot_width / 2, along - front.length / 2), middle.inward};
}

}  // namespace citygen::cadastre
