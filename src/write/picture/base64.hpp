#pragma once

#include <string>
#include <string_view>

namespace citygen {

// Of up to a gigabyte.
std::string base64(std::string_view bytes);

}  // namespace citygen
