// The only file that includes CLI11, which is slow to compile.
#include "cli/parse.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/help.hpp"
#include "support/words.hpp"

namespace citygen::cli {
namespace {

CLI::Option* declare(CLI::App& app, const Option& option) {
    if (is_flag(option)) return app.add_flag(option.name);
    return app.add_option(option.name)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

[[noreturn]] void refuse_unknown(const Usage& usage, const std::string& argument) {
    const std::string see_help = fmt::format("; see '{} --help'", invocation(usage));
    if (argument.size() > 1 && argument.starts_with('-')) {
        std::vector<std::string_view> names{"--help", "--version"};
        for (const Option* option : options_of(usage)) names.push_back(option->name);
        const std::string name = argument.substr(0, argument.find('='));
        const std::string hint = spelling_hint(name.starts_with("--") ? name : "-" + name, names);
        throw UsageError(fmt::format("unknown option '{}'{}", name, hint.empty() ? see_help : hint));
    }
    throw UsageError(fmt::format("unexpected argument '{}'{}", argument, see_help));
}

[[noreturn]] void refuse_no_value(const Option& option) {
    throw UsageError(fmt::format("{0} needs a value: {0} {1}", option.name, option.value));
}

void take_values(const Option& option, const std::vector<std::string>& values) {
    if (values.size() > 1 && !option.repeats && !is_flag(option)) throw UsageError(option.name + " is given twice");
    for (const std::string& value : values) {
        if (is_flag(option) && value != "true") throw UsageError(option.name + " takes no value");
        try {
            option.take(value);
        } catch (const UsageError& error) {
            throw UsageError(option.name + ": " + error.what());
        }
    }
}

// CLI11 would take the next option for the missing value.
void check_values_follow(const std::vector<const Option*>& options, const std::vector<std::string>& arguments) {
    for (std::size_t index = 0; index < arguments.size() && arguments[index] != "--"; ++index) {
        const bool has_value = index + 1 < arguments.size() && !arguments[index + 1].starts_with("--");
        for (const Option* option : options) {
            if (option->value.empty() || is_positional(*option)) continue;
            if ((arguments[index] == option->name && !has_value) || arguments[index] == option->name + "=") {
                refuse_no_value(*option);
            }
        }
    }
}

}  // namespace

void parse_arguments(const Usage& usage, const std::vector<std::string>& arguments) {
    const std::vector<const Option*> options = options_of(usage);
    check_values_follow(options, arguments);

    CLI::App app;
    app.set_help_flag();
    app.allow_extras();
    std::vector<CLI::Option*> declared(options.size());
    std::ranges::transform(options, declared.begin(), [&](const Option* option) { return declare(app, *option); });
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::Error& error) {
        throw UsageError(error.what());
    }
    for (const std::string& argument : app.remaining()) {
        if (argument != "--") refuse_unknown(usage, argument);
    }
    for (std::size_t index = 0; index < options.size(); ++index) {
        if (options[index]->required && declared[index]->results().empty()) {
            throw UsageError(fmt::format("{} is missing; the usage is: {} {}", options[index]->name, invocation(usage),
                                         usage.synopsis));
        }
        take_values(*options[index], declared[index]->results());
    }
}

}  // namespace citygen::cli
