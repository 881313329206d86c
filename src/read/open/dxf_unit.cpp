// GDAL passes on the numbers of a DXF file, but not the unit that its header names.
#include <array>
#include <charconv>

#include "read/open/kinds.hpp"

namespace citygen {
namespace {

// By the value of $INSUNITS. Those that no map is drawn in are left out.
constexpr std::array<std::pair<int, DrawingUnit>, 11> units{{
    {1, {"inches", 0.0254, true}},
    {2, {"feet", 0.3048}},
    {3, {"miles", 1609.344}},
    {4, {"millimetres", 0.001, true}},
    {5, {"centimetres", 0.01}},
    {7, {"kilometres", 1000}},
    {10, {"yards", 0.9144}},
    {14, {"decimetres", 0.1}},
    {15, {"decametres", 10}},
    {16, {"hectometres", 100}},
    {21, {"US survey feet", 1200.0 / 3937}},
}};

}  // namespace

std::optional<DrawingUnit> dxf_unit(const StoredFile& file) {
    constexpr std::size_t longest_header = 1 << 18;
    const std::string header = file.first_bytes(longest_header);
    std::size_t at = header.find("$INSUNITS");
    // The next line is the group code, and the one after it the value.
    for (int line = 0; line < 2; ++line) at = header.find_first_not_of(" \t\r\n", header.find_first_of("\r\n", at));
    if (at == std::string::npos) return std::nullopt;
    int code = 0;
    std::from_chars(header.data() + at, header.data() + header.size(), code);
    for (const auto& [known, unit] : units) {
        if (known == code) return unit;
    }
    return std::nullopt;
}

}  // namespace citygen
