// The road network as JSON in an engine's axes and units, for traffic, navigation and spline tools.
#pragma once

#include "write/export.hpp"
#include "write/level/kit_engines.hpp"

namespace citygen::kit {

void write_splines(const Export& what, KitEngine engine, const std::filesystem::path& file);

}  // namespace citygen::kit
