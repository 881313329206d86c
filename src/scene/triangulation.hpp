// A constrained Delaunay triangulation: Lawson's flips for points, and for edges Sloan, "A fast algorithm for
// generating constrained Delaunay triangulations" (1993). GEOS's takes neither loose points nor inner edges.
#pragma once

#include <vector>

#include "scene/lattice.hpp"

namespace citygen::scenery {

inline constexpr std::uint32_t none = UINT32_MAX;

// Triangle t is anticlockwise and has the edges 3t, 3t + 1 and 3t + 2.
class Triangulation {
public:
    struct Edge {
        std::uint32_t from = none;  // A dot.
        std::uint32_t twin = none;  // The same edge in the next triangle.
        std::uint32_t tag = none;   // Set by `fix`.
    };

    // The dots must all differ. Four more are added after them, as a frame around them all.
    explicit Triangulation(std::vector<Dot> dots);

    // Joins two dots by an edge. It must cross no other fixed edge, and pass through no dot.
    void fix(std::uint32_t from, std::uint32_t to, std::uint32_t tag);

    // The triangle that holds `p`, or `none` outside the frame. It is quickest if `start` is near.
    std::uint32_t locate(Dot p, std::uint32_t start) const;

    const std::vector<Dot>& dots() const { return dots_; }
    const std::vector<Edge>& edges() const { return edges_; }
    std::uint32_t triangle_count() const { return edges_.size() / 3; }
    bool is_of_frame(std::uint32_t dot) const { return dot + 4 >= dots_.size(); }
    std::uint32_t outermost_triangle() const { return edge_from_.back() / 3; }
    static std::uint32_t next(std::uint32_t edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
    static std::uint32_t previous(std::uint32_t edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }

private:
    Dot start_of(std::uint32_t edge) const { return dots_[edges_[edge].from]; }
    void place(std::uint32_t index, Edge edge);
    void insert(std::uint32_t dot, std::uint32_t triangle);
    void flip(std::uint32_t edge);
    void restore_delaunay();
    std::uint32_t edge_between(std::uint32_t from, std::uint32_t to) const;
    void clear_path(std::uint32_t from, std::uint32_t to);

    std::vector<Dot> dots_;
    std::vector<Edge> edges_;
    std::vector<std::uint32_t> edge_from_;  // For each dot, one edge that leaves it.
    std::vector<std::uint32_t> suspects_;   // Edges that may not be Delaunay.
};

}  // namespace citygen::scenery
