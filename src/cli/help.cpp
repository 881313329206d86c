#include "cli/help.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/values.hpp"

namespace citygen::cli {
namespace {

constexpr std::size_t page_width = 100, help_column = 30;

// A term, and beside it a text that wraps in its own column.
std::string entry(const std::string& term, std::string_view text, std::size_t column = help_column) {
    std::string lines, line = "  " + term;
    const auto end_line = [&] { lines += std::exchange(line, {}) + '\n'; };
    if (line.size() + 2 > column && !term.empty()) end_line();
    for (const std::string_view word : split(text, ' ')) {
        if (line.size() + 1 + word.size() > page_width) end_line();
        line.resize(std::max(line.size() + 1, column), ' ');
        line += word;
    }
    end_line();
    return lines;
}

}  // namespace

std::string invocation(const Usage& usage) { return usage.name.empty() ? "citygen" : "citygen " + usage.name; }

std::vector<const Option*> options_of(const Usage& usage) {
    std::vector<const Option*> options;
    for (const OptionGroup& group : usage.groups) {
        for (const Option& option : group.options) options.push_back(&option);
    }
    return options;
}

std::vector<Usage> usages_of(const std::vector<std::unique_ptr<Command>>& commands) {
    std::vector<Usage> usages;
    usages.reserve(commands.size());
    for (const auto& command : commands) usages.push_back(command->usage());
    return usages;
}

std::string help_text(const Usage& usage, const std::vector<Usage>& all) {
    std::string text = fmt::format("{}.\n\nUsage: {} {}\n", usage.summary, invocation(usage), usage.synopsis);
    if (!usage.examples.empty()) text += "\nExamples:\n";
    for (const std::string& example : usage.examples) text += "  " + example + '\n';
    for (const OptionGroup& group : usage.groups) {
        text += fmt::format("\n{}:\n", group.title);
        for (const Option& option : group.options) {
            text += entry(option.value.empty() ? option.name : option.name + ' ' + option.value, option.help);
        }
    }
    if (!usage.name.empty()) return text;

    text += "\nOther commands, each with its own --help:\n";
    for (const Usage& other : all) {
        if (!other.name.empty()) text += entry(invocation(other), other.summary + '.');
    }
    text += entry("citygen --version", "Print the version.");
    return text + "\nExit status:\n" + entry("", exit_status_help, 3);
}

}  // namespace citygen::cli
