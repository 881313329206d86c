// Reads the values of options. Everything here throws UsageError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/commands.hpp"

namespace citygen::cli {

// The parts between separators, without the spaces round them.
std::vector<std::string_view> split(std::string_view text, char separator);

// Exactly `count` finite numbers, separated by commas.
std::vector<double> parse_numbers(std::string_view text, std::size_t count);

// The index of `text` among `words`, in any case.
std::size_t parse_choice(std::string_view text, const std::vector<std::string_view>& words);

// Each stores an option's value in a variable, which must outlive it.
Take into(bool& flag);
Take into(std::string& text);
Take into(std::filesystem::path& path);
Take into(std::vector<std::filesystem::path>& paths);
Take into(std::uint64_t& number);
Take into(int& number, int low, int high);
Take into(double& number, double low, double high);
Take into(std::optional<double>& number, double low, double high);

// Runs `work` on what the user typed, so that an Error from it counts as bad usage.
template <class Work>
auto as_usage(const Work& work) {
    try {
        return work();
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

}  // namespace citygen::cli
