#pragma once

#include "plan/brief.hpp"

namespace citygen {

// One centre for each built-up area, largest first. A suburb is no town of its own, however dense it is.
std::vector<Vec2> find_separate_towns(const Brief& brief);

}  // namespace citygen
