#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "geometry/vec.hpp"

namespace citygen {

// An R-tree of boxes that never change. Several threads may search it at once.
class BoxIndex {
public:
    explicit BoxIndex(const std::vector<Box>& boxes);
    ~BoxIndex();

    // The indices of the boxes that overlap `box`, in rising order.
    std::vector<std::uint32_t> overlapping(const Box& box) const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

}  // namespace citygen
