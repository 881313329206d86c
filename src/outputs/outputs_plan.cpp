#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "citygen/error.hpp"
#include "outputs/outputs.hpp"
#include "support/words.hpp"
#include "write/layers.hpp"

namespace citygen {
namespace {

std::optional<int> parse_crs(const std::string& text) {
    constexpr std::string_view prefix = "epsg:";
    const std::string crs = lower_cased(text);
    if (crs.empty()) return std::nullopt;
    if (crs == "local") return 0;
    if (crs.starts_with(prefix)) {
        int code = 0;
        const char* end = crs.data() + crs.size();
        if (std::from_chars(crs.data() + prefix.size(), end, code).ptr == end && code > 0) return code;
    }
    throw Error(fmt::format("unknown CRS '{}'; give 'local', or a code such as EPSG:3857", text));
}

const NamedLayer& layer_named(const std::string& name) {
    const auto found = std::ranges::find(named_layers, lower_cased(name), &NamedLayer::name);
    if (found != named_layers.end()) return *found;
    throw Error(fmt::format("unknown layer '{}'; choose {}", name, either_of(names_of(all_layers))));
}

Output plan_output(const std::filesystem::path& path, const OutputFiles& files) {
    const bool is_folder = !files.kit.empty() && find_format(path) == nullptr;
    const Format& format = is_folder ? kit_format(files.kit) : format_of(path);
    if (files.layers.empty()) return {path, format, format.usual_layers, is_folder};

    Layers layers;
    for (const std::string& name : files.layers) {
        const auto member = layer_named(name).member;
        layers.*member = format.possible_layers.*member;
    }
    if (names_of(layers).empty()) {
        throw Error(fmt::format("{} can hold none of these layers, only {}", path.string(),
                                either_of(names_of(format.possible_layers))));
    }
    return {path, format, layers, is_folder};
}

}  // namespace

OutputPlan plan_outputs(const OutputFiles& files) {
    OutputPlan plan{.epsg = parse_crs(files.crs)};
    for (const std::filesystem::path& path : files.paths) {
        const auto is_same = [&](const Output& other) {
            return other.path.lexically_normal() == path.lexically_normal();
        };
        if (std::ranges::none_of(plan.outputs, is_same)) plan.outputs.push_back(plan_output(path, files));
    }
    if (!files.kit.empty() && std::ranges::none_of(plan.outputs, &Output::is_folder)) {
        throw Error("a kit needs a folder to go in; add --out DIR");
    }
    for (const std::string& name : files.layers) {
        const auto holds_it = [&](const Output& output) { return output.layers.*layer_named(name).member; };
        if (std::ranges::none_of(plan.outputs, holds_it)) {
            throw Error(fmt::format("none of these outputs can hold the layer '{}'", name));
        }
    }
    return plan;
}

}  // namespace citygen
