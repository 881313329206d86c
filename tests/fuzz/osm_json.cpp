// A libFuzzer target for OpenStreetMap's JSON.
#include "osm.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    return citygen::fuzz_osm(citygen::osm::parse_json, {data, size});
}
