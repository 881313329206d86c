#include "read/table/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace citygen {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t group_digits = 3;
constexpr std::string_view true_minus = "\u2212";
constexpr std::array group_marks{" "sv, "'"sv, "\u2019"sv, "\u00A0"sv, "\u202F"sv, "\u2009"sv};

std::size_t leading_digits(std::string_view text) {
    return std::ranges::find_if(text, [](char letter) { return letter < '0' || letter > '9'; }) - text.begin();
}

std::optional<double> plain_number(std::string_view text) {
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc{} && end == text.data() + text.size() && std::isfinite(number) ? std::optional(number)
                                                                                             : std::nullopt;
}

// 0 if the text does not start with a mark and a group of digits.
std::size_t group_mark_size(std::string_view text, char decimal_mark) {
    const auto* known =
        std::ranges::find_if(group_marks, [&](std::string_view mark) { return text.starts_with(mark); });
    const std::size_t size = known != group_marks.end() ? known->size() : text.starts_with(other_mark(decimal_mark));
    return leading_digits(text.substr(size)) == group_digits ? size : 0;
}

}  // namespace

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
    const bool has_true_minus = text.starts_with(true_minus), is_negative = has_true_minus || text.starts_with('-');
    text.remove_prefix(has_true_minus ? true_minus.size() : is_negative || text.starts_with('+'));
    const std::size_t first_digits = leading_digits(text);
    if (first_digits == 0 && !text.starts_with(decimal_mark)) return std::nullopt;
    std::string plain(text.substr(0, first_digits));
    text.remove_prefix(first_digits);
    if (first_digits > 0 && first_digits <= group_digits && plain.front() != '0') {
        while (const std::size_t mark = group_mark_size(text, decimal_mark)) {
            plain += text.substr(mark, group_digits);
            text.remove_prefix(mark + group_digits);
        }
    }
    if (text.find(other_mark(decimal_mark)) != std::string_view::npos) return std::nullopt;
    plain += text;
    std::ranges::replace(plain, ',', '.');
    const std::optional<double> number = plain_number(plain);
    return number && is_negative ? -*number : number;
}

bool is_number(std::string_view text) { return parse_number(text, '.') || parse_number(text, ','); }

void MarkEvidence::add(std::string_view cell) {
    const std::size_t mark = cell.find_first_of(".,");
    if (mark == std::string_view::npos) {
        if (leading_digits(cell) == cell.size() && !cell.empty())
            (cell.size() > group_digits ? has_large_whole_ : has_small_whole_) = true;
        return;
    }
    const bool with_point = parse_number(cell, '.').has_value(), with_comma = parse_number(cell, ',').has_value();
    if (with_point && with_comma) doubtful_ = cell[mark];
    points_less_commas_ += int{with_point} - int{with_comma};
}

std::optional<char> MarkEvidence::sure_mark() const {
    return points_less_commas_ == 0 ? std::nullopt : std::optional(points_less_commas_ > 0 ? '.' : ',');
}

}  // namespace citygen
