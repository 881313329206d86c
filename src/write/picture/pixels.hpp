#pragma once

#include <cstdint>
#include <vector>

namespace citygen {

struct Image {
    int width = 0, height = 0;
    std::vector<std::uint32_t> pixels;  // Premultiplied ARGB, row by row from the top.
};

}  // namespace citygen
