// Reading the words that users type, and naming the right ones in a message.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace citygen {

std::string_view trimmed(std::string_view text);

// Changes ASCII letters only.
std::string lower_cased(std::string_view text);

// "a, b or c".
std::string either_of(const std::vector<std::string_view>& words);

// The number of letters to add, drop, change or swap to turn one word into the other.
std::size_t edit_distance(std::string_view from, std::string_view to);

// "; did you mean 'x'?" if one of `words` is close to `typed`, and otherwise nothing.
std::string spelling_hint(std::string_view typed, const std::vector<std::string_view>& words);

}  // namespace citygen
