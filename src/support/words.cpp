#include "support/words.hpp"

#include <algorithm>
#include <numeric>

namespace citygen {

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    const std::size_t first = text.find_first_not_of(spaces);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(spaces) + 1 - first);
}

std::string lower_cased(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    }
    return lower;
}

std::string either_of(const std::vector<std::string_view>& words) {
    std::string text;
    for (std::size_t index = 0; index < words.size(); ++index) {
        if (index > 0) text += index + 1 < words.size() ? ", " : " or ";
        text += words[index];
    }
    return text;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> before_last(to.size() + 1), last(to.size() + 1), row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        before_last.swap(last);
        last.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (from[i - 1] != to[j - 1])});
            const bool swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            if (swapped) row[j] = std::min(row[j], before_last[j - 2] + 1);
        }
    }
    return row.back();
}

std::string spelling_hint(std::string_view typed, const std::vector<std::string_view>& words) {
    constexpr std::size_t letters_per_slip = 3;
    const std::string lower = lower_cased(typed);
    const auto slips = [&](std::string_view word) {
        return lower.size() >= letters_per_slip && word.starts_with(lower) ? 1 : edit_distance(lower, word);
    };
    const auto nearest =
        std::ranges::min_element(words, {}, [&](std::string_view word) { return std::pair(slips(word), word.size()); });
    if (nearest == words.end() || slips(*nearest) * letters_per_slip > nearest->size() + 1) return {};
    return "; did you mean '" + std::string(*nearest) + "'?";
}

}  // namespace citygen
