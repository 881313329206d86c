// Marching squares, following each outline from square to square.
#include "write/picture/outlines.hpp"

#include <array>

#include "geometry/grid.hpp"

namespace citygen::picture {
namespace {

constexpr int smoothing_passes = 4;
constexpr double hidden_share = 0.01;  // How far outside the view a ring closes, as a share of its size.

struct Node {
    int column, row;
    friend bool operator==(const Node&, const Node&) = default;
};

// The cells' centres, framed by one rank of nodes that repeats the edge and then by one that is never inside.
struct Lattice {
    const Grid& field;
    double level;
    Box rim;

    double value(Node node) const {
        return field.at(std::clamp(node.column, 0, field.columns - 1), std::clamp(node.row, 0, field.rows - 1)) - level;
    }
    bool framed(Node node) const {
        return node.column >= -1 && node.row >= -1 && node.column <= field.columns && node.row <= field.rows;
    }
    bool inside(Node node) const { return framed(node) && value(node) < 0; }
    Vec2 position(Node node) const {
        const Vec2 centre = cell_centre(field, node.column, node.row);
        return {node.column < 0                ? rim.low.x
                : node.column >= field.columns ? rim.high.x
                                               : centre.x,
                node.row < 0             ? rim.low.y
                : node.row >= field.rows ? rim.high.y
                                         : centre.y};
    }
    Vec2 crossing(Node in, Node out) const {
        return framed(out) ? mix(position(in), position(out), value(in) / (value(in) - value(out))) : position(in);
    }
    std::size_t index(Node node) const {
        return static_cast<std::size_t>(node.row + 1) * (field.columns + 2) + node.column + 1;
    }
};

// Follows the outline that passes west of `start`, and marks each node that it passes west of.
Ring trace(const Lattice& lattice, Node start, std::vector<bool>& passed) {
    const Node first_out{start.column - 1, start.row};
    Ring ring;
    Node in = start, out = first_out;
    do {
        if (out.column < in.column) passed[lattice.index(in)] = true;
        ring.push_back(lattice.crossing(in, out));
        const int east = in.row - out.row, north = out.column - in.column;
        const Node past_in{in.column + east, in.row + north}, past_out{out.column + east, out.row + north};
        // Nodes that touch at a corner are joined, so that a thin river stays in one piece.
        if (lattice.inside(past_out)) {
            in = past_out;
        } else if (lattice.inside(past_in)) {
            in = past_in;
            out = past_out;
        } else {
            out = past_in;
        }
    } while (in != start || out != first_out);
    return ring;
}

// Takes off the steps that a mask's cells leave. Points that are not among the cells' centres hold still.
void smooth(Ring& ring, const Box& centres) {
    const Ring old = ring;
    for (std::size_t index = 0; index < old.size(); ++index) {
        const Vec2 before = old[(index + old.size() - 1) % old.size()], after = old[(index + 1) % old.size()];
        if (!centres.contains(before) || !centres.contains(old[index]) || !centres.contains(after)) continue;
        ring[index] = mix(old[index], mix(before, after, 0.5), 0.5);
    }
}

}  // namespace

std::vector<Ring> outlines_below(const Grid& field, double level, const Box& view) {
    if (field.empty()) return {};
    Box rim = bounds_of(field);
    rim.include(view.low);
    rim.include(view.high);
    const Lattice lattice{field, level, rim.grown(hidden_share * length(view.size()))};

    std::vector<Ring> rings;
    std::vector<bool> passed(lattice.index({field.columns, field.rows}) + 1);
    for (int row = -1; row <= field.rows; ++row) {
        bool was_inside = false;
        for (int column = -1; column <= field.columns; ++column) {
            const Node node{column, row};
            const bool inside = lattice.inside(node);
            if (inside && !was_inside && !passed[lattice.index(node)]) rings.push_back(trace(lattice, node, passed));
            was_inside = inside;
        }
    }
    for (Ring& ring : rings) {
        for (int pass = 0; pass < smoothing_passes; ++pass) smooth(ring, bounds_of(field));
    }
    return rings;
}

}  // namespace citygen::picture
