// Makes one file of a page's sources, which CMake builds into the program.
#pragma once

#include <string>
#include <string_view>

namespace citygen::picture {

// The page `name`, with its style sheets and its script written into it, and `json` in its element "data".
// The script's imports are joined into one module, so each must be one line and top-level names must differ.
std::string assemble_page(std::string_view name, std::string_view json);

// Throws Error if no browser could read so many bytes of data.
void check_page_size(std::size_t bytes);

}  // namespace citygen::picture
