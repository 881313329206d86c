// What is told of the commands, from their own declarations.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cli/commands.hpp"

namespace citygen::cli {

inline constexpr std::string_view exit_status_help =
    "0 for success, 1 for bad input or a failed run, 2 for bad usage, 3 when compare finds a difference.";

inline bool is_positional(const Option& option) { return !option.name.starts_with('-'); }
inline bool is_flag(const Option& option) { return option.value.empty() && !is_positional(option); }

// "citygen", or "citygen maps".
std::string invocation(const Usage& usage);

std::vector<const Option*> options_of(const Usage& usage);

// They refer to `commands`.
std::vector<Usage> usages_of(const std::vector<std::unique_ptr<Command>>& commands);

// The help of the main command also lists the others.
std::string help_text(const Usage& usage, const std::vector<Usage>& all);

}  // namespace citygen::cli
