// A piece of a block that knows which of its edges front a street, and can be cut in two.
// A town has ten lots to each street, and a general polygon overlay for each would take most of the run.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "blocks/roadside.hpp"

namespace citygen::cadastre {

struct Corner {
    Vec2 at;
    std::optional<RoadClass> fronts;  // What the edge from here to the next corner lies along.
    bool on_island = false;           // As in Kerbside, for that edge.
    bool is_post = false;             // Its front runs on in another strip.
};

// One anticlockwise ring. A hole is joined to it by a slit, along which the ring runs in and out again.
using Plot = std::vector<Corner>;

Ring ring_of(const Plot& plot);
double area(const Plot& plot);
std::vector<std::size_t> edges_longest_first(const Plot& plot);

inline std::size_t next(const Plot& plot, std::size_t corner) { return corner + 1 < plot.size() ? corner + 1 : 0; }
inline std::size_t previous(const Plot& plot, std::size_t corner) { return (corner > 0 ? corner : plot.size()) - 1; }
inline Vec2 edge_vector(const Plot& plot, std::size_t edge) { return plot[next(plot, edge)].at - plot[edge].at; }
inline double edge_length(const Plot& plot, std::size_t edge) { return length(edge_vector(plot, edge)); }

inline bool has_front(const Plot& plot) {
    return std::ranges::any_of(plot, [](const Corner& corner) { return corner.fronts.has_value(); });
}

// Where a ray leaves a plot.
struct Exit {
    std::size_t edge = 0;
    double share = 0;  // Along the edge.
    double distance = infinity;
    Vec2 at;
};

// `heading` is a unit vector. From outside the plot, the distance may be infinite.
Exit exit_of(const Plot& plot, Vec2 from, Vec2 heading);

// The same, unless the ray first grazes a corner that juts into the plot. A cut ends there, or it would leave a sliver.
Exit end_of_cut(const Plot& plot, Vec2 from, Vec2 heading);

struct Halves {
    Plot left, right;
};

// Cuts from `start`, which is inside the plot, through the points `ahead` and through the points `behind`, each way
// as far as the outline. Gives nothing if a way ends short of the outline or the cut crosses itself.
std::optional<Halves> cut(const Plot& plot, Vec2 start, std::span<const Vec2> ahead, std::span<const Vec2> behind);

}  // namespace citygen::cadastre
