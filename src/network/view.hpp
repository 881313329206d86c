// The edges near a line, in that line's frame: x along it from its origin, and y to its left.
#pragma once

#include <bit>
#include <vector>

#include "geometry/four.hpp"
#include "network/network.hpp"

namespace citygen {

class View {
public:
    struct Seen {
        Vec2 a, b;
        EdgeId id;
    };

    // Takes the edges that overlap a box of the frame, and some near it. Gives whether any is off the ground.
    bool gather(const Network& network, Spot origin, Vec2 heading, const Box& box);
    // Drops the edges for which `is_unwanted(seen)`.
    template <class Test>
    void drop_if(const Test& is_unwanted) {
        const auto first = edges_.begin(), end = first + static_cast<std::ptrdiff_t>(count_);
        count_ = std::remove_if(first, end, [&](const Framed& edge) { return is_unwanted(edge.seen()); }) - first;
        find_boxes();
    }

    Vec2 to_frame(Spot at) const { return turned_back(place(at) - origin_, heading_); }

    // Whether `test(seen)` holds for an edge whose box in the frame overlaps `box`.
    template <class Test>
    bool any_in(const Box& box, const Test& test) const {
        const Boxes wanted{four(box.low.x), four(box.low.y), four(box.high.x), four(box.high.y)};
        // Which edges overlap is all but random, so they are sifted with no branch, a word's worth at a time.
        constexpr std::size_t word = 64;
        for (std::size_t first = 0; first < count_; first += word) {
            std::uint64_t found = 0;
            for (std::size_t i = 0; i < word && first + i < count_; i += group) {
                const Boxes* boxes = &boxes_[(first + i) / 4];
                found |= std::uint64_t{boxes[0].overlapping(wanted) | boxes[1].overlapping(wanted) << 4} << i;
            }
            if (count_ - first < word) found &= (std::uint64_t{1} << (count_ - first)) - 1;
            for (; found != 0; found &= found - 1) {
                if (test(edges_[first + std::countr_zero(found)].seen())) return true;
            }
        }
        return false;
    }

    template <class Visit>
    void for_each_in(const Box& box, const Visit& visit) const {
        any_in(box, [&](const Seen& seen) {
            visit(seen);
            return false;
        });
    }

private:
    static constexpr std::size_t group = 8;  // Edges that are sifted together. There is room for whole groups.
    struct Framed {
        Four ends;
        EdgeId id;

        Seen seen() const { return {{lane<0>(ends), lane<1>(ends)}, {lane<2>(ends), lane<3>(ends)}, id}; }
    };

    // Of four edges.
    struct Boxes {
        Four west, south, east, north;

        unsigned overlapping(const Boxes& other) const {
            return not_positive(greater(greater(west - other.east, other.west - east),
                                        greater(south - other.north, other.south - north)));
        }
    };

    void find_boxes();

    Vec2 origin_, heading_;
    std::vector<Boxes> boxes_;
    std::vector<Framed> edges_;  // It only grows, so a look allocates nothing.
    std::size_t count_ = 0;
};

}  // namespace citygen
