#include <fmt/format.h>

#include <algorithm>

#include "cli/help.hpp"
#include "reference/reference.hpp"
#include "settings/table.hpp"
#include "support/names.hpp"
#include "write/layers.hpp"

namespace citygen::reference {
namespace {

// With no words to offer, Bash falls back on file names.
constexpr std::string_view script = R"(# Bash completion for citygen.
_citygen() {{
    local typed=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words="" before=""
    case ${{COMP_WORDS[1]}} in
{}    esac
    if [[ $previous == --layers && $typed == *,* ]]; then before=${{typed%,*}},; fi
    mapfile -t COMPREPLY < <(compgen -P "$before" -W "$words" -- "${{typed#"$before"}}")
    if [[ ${{COMPREPLY[0]-}} == *[=:] ]]; then compopt -o nospace 2>/dev/null; fi
    return 0
}}
complete -o default -F _citygen citygen
)";

template <class Words>
std::string listed(const Words& words, std::string_view suffix = "") {
    std::string text;
    for (const auto& word : words) text += fmt::format("{}{}{}", text.empty() ? "" : " ", word, suffix);
    return text;
}

std::string values_of(const cli::Option& option) {
    if (option.name == "--preset") return listed(preset_names());
    if (option.name == "--layers") return listed(names_of(all_layers));
    if (option.name == "--pattern-map") return listed(pattern_names, "=");
    if (option.name == "--crs") return "local EPSG:";
    if (option.name == "--set") {
        Config config;
        std::vector<std::string_view> keys;
        for (const Setting& setting : settings_of(config)) keys.push_back(setting.key);
        return listed(keys, "=");
    }
    if (option.value.find('|') == std::string::npos) return "";
    std::string choices = option.value;
    std::ranges::replace(choices, '|', ' ');
    return choices;
}

std::string branch(const cli::Usage& usage, const std::vector<cli::Usage>& all) {
    std::string text = fmt::format("    {})\n        case $previous in\n", usage.name.empty() ? "*" : usage.name);
    std::vector<std::string_view> names{"--help", "--version"};
    bool takes_files = false;
    for (const cli::Option* option : options_of(usage)) {
        takes_files |= is_positional(*option);
        if (is_positional(*option)) continue;
        names.push_back(option->name);
        if (!is_flag(*option)) text += fmt::format("        {}) words=\"{}\" ;;\n", option->name, values_of(*option));
    }
    text += fmt::format("        *) {}words=\"{}\" ;;\n        esac\n", takes_files ? "[[ $typed == -* ]] && " : "",
                        listed(names));
    if (usage.name.empty()) {
        names.clear();
        for (const cli::Usage& other : all) names.push_back(other.name);
        text += fmt::format("        if ((COMP_CWORD == 1)); then words+=\" {}\"; fi\n", listed(names));
    }
    return text + "        ;;\n";
}

}  // namespace

std::string bash_completion(const std::vector<cli::Usage>& usages) {
    std::string branches;
    // The main command matches any word, so it goes last.
    for (auto usage = usages.rbegin(); usage != usages.rend(); ++usage) branches += branch(*usage, usages);
    return fmt::format(script, branches);
}

}  // namespace citygen::reference
