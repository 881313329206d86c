// A growing text that takes numbers quickly, for outputs that hold millions of them.
#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "citygen/error.hpp"
#include "io/decimals.hpp"

namespace citygen {

class TextBuffer {
public:
    std::string_view text() const { return {bytes_.data(), size_}; }
    void clear() { size_ = 0; }

    void add(char letter) {
        *room_for(1) = letter;
        ++size_;
    }

    void add(std::string_view text) {
        if (text.empty()) return;
        std::memcpy(room_for(text.size()), text.data(), text.size());
        size_ += text.size();
    }

    void add_integer(std::int64_t number) {
        char* begin = room_for(max_digits);
        size_ += std::to_chars(begin, begin + max_digits, number).ptr - begin;
    }

    // With exactly so many decimals, and never as -0.
    template <int decimals>
    void add_fixed(double number) {
        constexpr std::int64_t scale = power_of_ten(decimals);
        const double scaled = std::abs(number) * scale + 0.5;
        if (!(scaled < max_scaled)) throw Error("a coordinate is not a number, or too large to write");
        const auto units = static_cast<std::int64_t>(scaled);
        if (number < 0 && units > 0) add('-');
        add_integer(units / scale);
        // A leading 1 keeps the fraction's zeros, and then gives way to the point.
        const std::size_t point = size_;
        add_integer(scale + units % scale);
        bytes_[point] = '.';
    }

private:
    static constexpr std::size_t max_digits = 20;
    static constexpr double max_scaled = 1e18;

    char* room_for(std::size_t count) {
        if (size_ + count > bytes_.size()) bytes_.resize(2 * (size_ + count));
        return bytes_.data() + size_;
    }

    std::vector<char> bytes_;
    std::size_t size_ = 0;
};

}  // namespace citygen
