#include <fmt/format.h>

#include <algorithm>

#include "citygen/citygen.hpp"
#include "cli/allocator.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "cli/parse.hpp"
#include "cli/signals.hpp"
#include "support/words.hpp"

namespace citygen::cli {
namespace {

using Arguments = std::vector<std::string>;

bool has(const Arguments& arguments, std::string_view flag) {
    const auto end = std::ranges::find(arguments, "--");
    return std::find(arguments.begin(), end, flag) != end;
}

// Takes the command's name, if there is one, off the arguments.
std::size_t choose_command(const std::vector<Usage>& usages, Arguments& arguments) {
    if (arguments.empty() || arguments.front().starts_with('-')) return 0;
    const std::string name = arguments.front();
    arguments.erase(arguments.begin());
    const auto found = std::ranges::find(usages, name, &Usage::name);
    if (found != usages.end()) return found - usages.begin();

    std::vector<std::string_view> names;
    names.reserve(usages.size());
    for (const Usage& usage : usages) names.push_back(usage.name);
    std::string hint = spelling_hint(name, names);
    if (name.find('.') != std::string::npos) hint = "; a file follows its option, as in --population " + name;
    throw UsageError(fmt::format("unknown command '{}'{}", name, hint.empty() ? "; see 'citygen --help'" : hint));
}

int run(Arguments arguments) {
    if (!arguments.empty() && arguments.front() == "help") {
        arguments.erase(arguments.begin());
        arguments.emplace_back("--help");
    }
    const auto commands = all_commands();
    const std::vector<Usage> usages = usages_of(commands);
    const std::size_t chosen = choose_command(usages, arguments);
    if (has(arguments, "--help") || has(arguments, "-h")) {
        print(help_text(usages[chosen], usages));
        return exit_success;
    }
    if (has(arguments, "--version")) {
        print(fmt::format("citygen {}\n", version()));
        return exit_success;
    }
    parse_arguments(usages[chosen], arguments);
    return commands[chosen]->run();
}

}  // namespace
}  // namespace citygen::cli

int main(int argc, char** argv) {
    using namespace citygen::cli;
    try {
        keep_freed_memory();
        handle_signals();
        return run({argv + 1, argv + argc});
    } catch (const UsageError& error) {
        print_error(error.what());
        return exit_usage;
    } catch (const std::bad_alloc&) {
        print_error("out of memory; try a smaller site (--bbox, --size), or fewer layers");
    } catch (const std::exception& error) {
        print_error(error.what());
    }
    return exit_failure;
}
