#include "cli/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "support/words.hpp"

namespace citygen::cli {
namespace {

template <class Number>
std::optional<Number> read_number(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return number;
}

template <class Number>
Number parse_within(std::string_view text, Number low, Number high) {
    const auto number = read_number<Number>(text);
    if (number && *number >= low && *number <= high) return *number;
    throw UsageError(fmt::format("expected a {}number from {} to {}, but got '{}'",
                                 std::is_integral_v<Number> ? "whole " : "", low, high, text));
}

std::filesystem::path parse_path(const std::string& text) {
    if (text.empty()) throw UsageError("the file name is empty");
    return text;
}

}  // namespace

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t begin = 0; begin <= text.size();) {
        const std::size_t end = std::min(text.find(separator, begin), text.size());
        parts.push_back(trimmed(text.substr(begin, end - begin)));
        begin = end + 1;
    }
    return parts;
}

std::vector<double> parse_numbers(std::string_view text, std::size_t count) {
    std::vector<double> numbers;
    for (const std::string_view part : split(text, ',')) numbers.push_back(read_number<double>(part).value_or(NAN));
    if (numbers.size() != count || !std::ranges::all_of(numbers, [](double n) { return std::isfinite(n); })) {
        throw UsageError(fmt::format("expected {} numbers with commas between them, but got '{}'", count, text));
    }
    return numbers;
}

std::size_t parse_choice(std::string_view text, const std::vector<std::string_view>& words) {
    const auto found = std::ranges::find(words, lower_cased(text));
    if (found == words.end()) throw UsageError(fmt::format("expected {}, but got '{}'", either_of(words), text));
    return found - words.begin();
}

Take into(bool& flag) {
    return [&flag](const std::string&) { flag = true; };
}

Take into(std::string& text) {
    return [&text](const std::string& value) { text = value; };
}

Take into(std::filesystem::path& path) {
    return [&path](const std::string& value) { path = parse_path(value); };
}

Take into(std::vector<std::filesystem::path>& paths) {
    return [&paths](const std::string& value) { paths.push_back(parse_path(value)); };
}

Take into(std::uint64_t& number) {
    return [&number](const std::string& value) {
        number = parse_within<std::uint64_t>(value, 0, std::numeric_limits<std::uint64_t>::max());
    };
}

Take into(int& number, int low, int high) {
    return [&number, low, high](const std::string& value) { number = parse_within(value, low, high); };
}

Take into(double& number, double low, double high) {
    return [&number, low, high](const std::string& value) { number = parse_within(value, low, high); };
}

Take into(std::optional<double>& number, double low, double high) {
    return [&number, low, high](const std::string& value) { number = parse_within(value, low, high); };
}

}  // namespace citygen::cli
