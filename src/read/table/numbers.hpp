// Numbers as people and spreadsheets write them: 1234.5, 1,234.5, 1.234,5 or 1 234,5.
#pragma once

#include <optional>
#include <string_view>

namespace citygen {

// `decimal_mark` is '.' or ','. The other one, spaces and apostrophes may part groups of three digits.
std::optional<double> parse_number(std::string_view text, char decimal_mark);

// With either mark.
bool is_number(std::string_view text);

// Works out which decimal mark a column has.
class MarkEvidence {
public:
    void add(std::string_view cell);

    // If a cell can be read only one way.
    std::optional<char> sure_mark() const;
    // Otherwise: the mark in cells such as 1.234, if there are any.
    std::optional<char> doubtful_mark() const { return doubtful_; }
    // Beside 12 and 345, 1.234 is more likely over a thousand. It is not beside 2345, or with no whole number at all.
    bool suggests_thousands() const { return has_small_whole_ && !has_large_whole_; }

private:
    long points_less_commas_ = 0;
    std::optional<char> doubtful_;
    bool has_small_whole_ = false, has_large_whole_ = false;
};

inline char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

}  // namespace citygen
