// What stands on the ground: buildings, and the piers of bridges.
#pragma once

#include "blocks/blocks.hpp"
#include "scene/sheet.hpp"
#include "support/chance.hpp"

namespace citygen::scenery {

// Its ground floor is at the highest ground under it, and its walls run down past the lowest.
// One that would stand in a tunnel or on a bridge is left out.
void add_building(const Building& building, Key key, Sheet& ground, const Landform& landform, Mesh& mesh);

// The piers of a bridge that stand in `tile`. None stands in a road below.
void add_piers(const Way& bridge, const Layout& layout, const Landform& landform, const Box& tile, Mesh& mesh);

}  // namespace citygen::scenery
