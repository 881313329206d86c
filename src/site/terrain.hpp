// Mending a height map, and finding the sea in it.
#pragma once

#include <cstdint>
#include <vector>

#include "citygen/geometry.hpp"

namespace citygen {

// The tests that some cells of a height map must pass to be the sea. They are peopled if they are about as much so as
// the rest of the map. `population` may be empty.
bool touches_edge(const Grid& grid, const std::vector<std::uint32_t>& cells);
bool is_peopled(const Grid& height, const std::vector<std::uint32_t>& cells, const Grid& population);
bool is_large_enough_for_sea(const Grid& height, std::size_t cells);

// Fills NaN smoothly from the values round it. There must be some.
void fill_voids(Grid& height);

// A mask of the ground at or below `level`, which it raises to that level: the water's surface.
Grid flood(Grid& height, double level);

// A mask of the dead-flat stretches at height 0 that touch the map's edge; empty if there is none.
// A stretch that is about as peopled as the rest of the map is a plain. `population` may be empty.
Grid find_sea(const Grid& height, const Grid& population);

}  // namespace citygen
