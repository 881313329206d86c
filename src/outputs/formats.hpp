// The output formats, by file extension.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "write/export.hpp"

namespace citygen {

struct Format {
    std::string_view extension;  // In lower case, with its dot.
    std::string_view name;
    void (*write)(const Export& what, const std::filesystem::path& file);
    Layers usual_layers;  // What it holds unless others are asked for.
    Layers possible_layers;
    // May refuse, before the city is grown, a site that the format could not hold.
    void (*check_site)(const Site& site, const Config& config, const Layers& layers) = nullptr;
};

std::span<const Format> formats();

// By its extension, in any case, or null. A device or a pipe with no known extension gets GeoJSON.
const Format* find_format(const std::filesystem::path& file);

// These throw Error if there is no such format. A kit's `write` takes a folder.
const Format& format_of(const std::filesystem::path& file);
const Format& kit_format(std::string_view engine);

}  // namespace citygen
