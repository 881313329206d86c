// Telling an OpenStreetMap file by its start.
#include "read/osm/osm_file.hpp"

namespace citygen {

std::optional<OsmFormat> osm_format_of(const StoredFile& file, std::string_view marks) {
    constexpr std::size_t before_first_word = 6;  // Of a PBF file: a length, and the start of a field.
    if (file.start.find("OSMHeader") == before_first_word) return OsmFormat::pbf;
    if (file.start.starts_with("\xFF\xE0\x04o5m")) return OsmFormat::o5m;
    if (file.extension == ".opl") return OsmFormat::opl;
    // The root is the first element that is not a declaration or a comment.
    std::size_t root = marks.starts_with('<') ? 0 : std::string_view::npos;
    while (root < marks.size() - 1 && (marks[root + 1] == '?' || marks[root + 1] == '!'))
        root = marks.find('<', root + 1);
    const bool has_osm_root = root != std::string_view::npos && marks.substr(root).starts_with("<osm");
    return has_osm_root || (file.extension == ".osm" && !marks.starts_with('{')) ? std::optional(OsmFormat::xml)
                                                                                 : std::nullopt;
}

bool is_overpass_json(std::string_view text) {
    constexpr std::size_t longest_preamble = 1 << 16;
    text = text.substr(0, longest_preamble);
    return text.find("\"elements\"") <
           std::min({text.find("\"features\""), text.find("\"properties\""), text.find("\"objects\"")});
}

}  // namespace citygen
