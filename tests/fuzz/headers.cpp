// A libFuzzer target for the small parsers that look at a file, a name or a tag before GDAL does.
#include "read/open/kinds.hpp"
#include "read/open/memory.hpp"
#include "read/open/side_effects.hpp"
#include "read/osm/osm_file.hpp"
#include "read/tags.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace citygen;
    const std::string text(data, size);
    const ReadingScope reading;
    is_remote(file_of_subdataset(text).value_or(text));
    const Tags tags = [&](std::string_view key) { return packed_tag(text, key); };
    road_from(tags);
    river_width(tags);
    const MemoryFile memory(text, "");
    const StoredFile file{"input", memory.location(), "", text};
    try {
        osm_format_of(file, text);
        dxf_unit(file);
        without_words_for_no_data(file);
        kml_links(file, {});
        refuse_non_maps(file);
        refuse_unreadable(file);
        if (text.starts_with('{') && !is_overpass_json(text)) open_geojson("input", text, {});
    } catch (const Error&) {
        return 0;  // A refusal is a right answer.
    }
    return 0;
}
