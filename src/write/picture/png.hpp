#pragma once

#include "write/export.hpp"

namespace citygen {

// A map of the whole site, 2000 pixels along its longer side. The land is drawn whatever the layers.
void write_png(const Export& what, const std::filesystem::path& file);

}  // namespace citygen
