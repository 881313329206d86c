#include <fmt/format.h>

#include <set>

#include "citygen/citygen.hpp"
#include "cli/help.hpp"
#include "reference/reference.hpp"
#include "settings/check.hpp"
#include "settings/json.hpp"
#include "settings/table.hpp"

namespace citygen::reference {
namespace {

std::string roff(std::string_view text) {
    std::string escaped = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
    for (const char letter : text) {
        if (letter == '-' || letter == '\\') escaped += '\\';
        escaped += letter;
    }
    return escaped;
}

std::string entry(std::string_view term, std::string_view value, std::string_view text) {
    return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(term), roff(value), roff(text));
}

// `shown` holds the groups so far, so that one which two commands share is printed once.
std::string options(const cli::Usage& usage, std::set<std::string>& shown) {
    std::string text;
    for (const cli::OptionGroup& group : usage.groups) {
        std::string entries;
        for (const cli::Option& option : group.options) entries += entry(option.name, option.value, option.help);
        if (!shown.insert(entries).second) continue;
        text += fmt::format(".SS \"{}\"\n{}", roff(group.title), entries);
    }
    return text;
}

std::string settings() {
    std::string text =
        ".SH SETTINGS\nThese are the keys of \\fB\\-\\-set\\fR and of a config file, with their defaults.\n";
    Config defaults;
    for (const Setting& setting : settings_of(defaults)) {
        const std::string unit = setting.unit.empty() ? "" : fmt::format(" ({})", setting.unit);
        text += entry(setting.key, value_as_json(setting),
                      fmt::format("{} It takes {}{}.", setting.description, allowed_values(setting), unit));
    }
    return text;
}

}  // namespace

std::string man_page(const std::vector<cli::Usage>& usages) {
    std::string text =
        fmt::format(".TH CITYGEN 1 \"\" \"citygen {}\"\n.nh\n.ad l\n.SH NAME\ncitygen \\- {}\n.SH SYNOPSIS\n",
                    version(), roff(usages.front().summary));
    for (const cli::Usage& usage : usages)
        text += fmt::format(".B {}\n{}\n.br\n", invocation(usage), roff(usage.synopsis));

    std::set<std::string> shown;
    for (const cli::Usage& usage : usages) {
        text += usage.name.empty()
                    ? ".SH OPTIONS\nEvery command also takes \\fB\\-\\-help\\fR and \\fB\\-\\-version\\fR.\n"
                    : fmt::format(".SH \"{}\"\n{}.\n", invocation(usage), roff(usage.summary));
        text += options(usage, shown);
    }
    text += settings() + ".SH EXAMPLES\n.nf\n";
    for (const cli::Usage& usage : usages) {
        for (const std::string& example : usage.examples) text += roff(example) + '\n';
    }
    return text + fmt::format(
                      ".fi\n.SH \"EXIT STATUS\"\n{}\n.SH \"SEE ALSO\"\n"
                      "The manual, in share/doc/citygen where citygen is installed.\n",
                      cli::exit_status_help);
}

}  // namespace citygen::reference
