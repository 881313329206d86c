#include "citygen/config.hpp"
#include "citygen/error.hpp"
#include "support/embedded.hpp"
#include "support/words.hpp"

namespace citygen {

std::vector<std::string> preset_names() {
    std::vector<std::string> names;
    for (const auto& [file, text] : preset_files()) names.emplace_back(file.substr(0, file.rfind('.')));
    return names;
}

Config preset(std::string_view name) {
    const auto found = preset_files().find(std::string(name) + ".json");
    if (found == preset_files().end()) {
        const std::vector<std::string> names = preset_names();
        throw Error("unknown preset '" + std::string(name) + "'; choose " + either_of({names.begin(), names.end()}));
    }
    Config config;
    apply_json(config, found->second);
    return config;
}

}  // namespace citygen
