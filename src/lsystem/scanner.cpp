#include "lsystem/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "citygen/error.hpp"
#include "support/utf8.hpp"
#include "support/words.hpp"

namespace citygen::lsystem {
namespace {

constexpr std::size_t longest_quote = 40;  // bytes

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

// Beyond ASCII, all is a letter but the blocks of UTF-8 that hold signs, arrows and punctuation.
bool starts_letter(char byte) {
    constexpr unsigned char latin_signs = 0xc2, punctuation = 0xe2;
    const auto code = static_cast<unsigned char>(byte);
    return is_digit(byte) || byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (code > latin_signs && code != punctuation);
}

std::size_t character_end(std::string_view text, std::size_t start) {
    std::size_t end = std::min(start + 1, text.size());
    // A stray byte after a bracket must not make another symbol of it.
    if (end > start && static_cast<unsigned char>(text[start]) < 0x80) return end;
    while (end < text.size() && continues_character(text[end])) ++end;
    return end;
}

}  // namespace

Scanner::Scanner(std::string_view source, int line_number, std::string_view line)
    : source_(source), line_(line), line_number_(line_number) {
    advance(0);
}

std::string_view Scanner::advance(std::size_t bytes) {
    const std::string_view taken = rest().substr(0, bytes);
    position_ = std::min(line_.find_first_not_of(' ', position_ + bytes), line_.size());
    return taken;
}

bool Scanner::at_number() const {
    const std::size_t digit = rest().find_first_not_of("+-.");
    return digit != std::string_view::npos && is_digit(rest()[digit]);
}

bool Scanner::at_any_of(std::string_view characters) const {
    return !at_end() && characters.find(rest().front()) != std::string_view::npos;
}

bool Scanner::take(std::string_view text) {
    if (!rest().starts_with(text)) return false;
    advance(text.size());
    return true;
}

bool Scanner::take_word(std::string_view lower) {
    Scanner ahead = *this;
    if (lower_cased(ahead.word()) != lower) return false;
    *this = ahead;
    return true;
}

void Scanner::expect(std::string_view text) {
    if (!take(text)) expected(fmt::format("'{}'", text));
}

std::string_view Scanner::word() {
    std::size_t end = 0;
    while (end < rest().size() && starts_letter(rest()[end])) end = character_end(rest(), end);
    return advance(end);
}

std::string_view Scanner::character() { return advance(character_end(rest(), 0)); }

std::string_view Scanner::token() {
    const std::string_view letters = word();
    return letters.empty() ? character() : letters;
}

double Scanner::number(std::string_view what, double low, double high) {
    if (!at_number()) expected(what);
    const std::string_view text = rest();
    const char* first = text.data() + (text.starts_with('+') ? 1 : 0);
    double value = 0;
    const auto [end, failure] = std::from_chars(first, text.data() + text.size(), value);
    const std::size_t size = end - text.data();
    if (failure == std::errc::invalid_argument) expected(what);
    if (failure != std::errc{} || value < low || value > high) {
        fail(fmt::format("expected {} from {} to {}, but found {}", what, low, high, text.substr(0, size)));
    }
    advance(size);
    return value;
}

std::string Scanner::message(std::string_view text) const {
    const std::string_view before = line_.substr(0, position_);
    const std::size_t column = 1 + count_characters(before);
    return fmt::format("{}, line {}, column {}: {}", source_, line_number_, column, text);
}

void Scanner::fail(std::string_view text) const { throw Error(message(text)); }

void Scanner::expected(std::string_view what, std::string_view hint) const {
    const std::string_view next = Scanner(*this).token();
    const std::string found =
        at_end() ? "the end of the line" : fmt::format("'{}'", next.substr(0, character_end(next, longest_quote)));
    fail(fmt::format("expected {}, but found {}{}", what, found, hint));
}

std::string with_plain_signs(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, char>, 7> signs{
        {{"−", '-'}, {"–", '-'}, {"∧", '^'}, {"\t", ' '}, {"\r", ' '}, {"\u00a0", ' '}, {"\u202f", ' '}}};
    std::string plain;
    while (!text.empty()) {
        const auto sign = std::ranges::find_if(signs, [&](const auto& row) { return text.starts_with(row.first); });
        plain += sign == signs.end() ? text.front() : sign->second;
        text.remove_prefix(sign == signs.end() ? 1 : sign->first.size());
    }
    return plain;
}

}  // namespace citygen::lsystem
