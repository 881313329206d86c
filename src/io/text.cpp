#include "io/text.hpp"

#include <cpl_vsi.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <optional>
#include <system_error>

#include "citygen/error.hpp"
#include "io/gdal.hpp"
#include "support/utf8.hpp"

namespace citygen {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr char32_t first_surrogate = 0xD800, first_low_surrogate = 0xDC00, last_surrogate = 0xDFFF;
constexpr char32_t first_astral = 0x10000, last_code_point = 0x10FFFF;
// The lowest code point that takes 1, 2, 3 and 4 bytes of UTF-8.
constexpr std::array<char32_t, 4> lowest_of_length{0, 0x80, 0x800, first_astral};

bool is_character(char32_t code) {
    return code <= last_code_point && (code < first_surrogate || code > last_surrogate);
}

// Unicode keeps these for a program's own use, and Cairo refuses them.
bool is_noncharacter(char32_t code) { return (code >= 0xFDD0 && code <= 0xFDEF) || (code & 0xFFFEU) == 0xFFFE; }

bool is_control(char32_t code) {
    return code < U' ' || (code >= U'\x7F' && code < U'\xA0') || code == U'\u2028' || code == U'\u2029';
}

// Takes the first character off `text`, unless it is not UTF-8.
std::optional<char32_t> take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        text.remove_prefix(1);
        return lead;
    }
    const std::size_t more = std::countl_one(lead) - 1;
    if (more == 0 || more >= lowest_of_length.size() || more >= text.size()) return std::nullopt;
    char32_t code = lead & (0x3FU >> more);
    for (const char byte : text.substr(1, more)) {
        if (!continues_character(byte)) return std::nullopt;
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    if (code < lowest_of_length[more] || !is_character(code)) return std::nullopt;
    text.remove_prefix(more + 1);
    return code;
}

[[noreturn]] void refuse(std::string_view name, std::string_view cause) {
    throw Error(fmt::format("cannot read {}: {}", name, cause));
}

struct WideEncoding {
    std::size_t width;
    bool big_endian;
};

// By the byte-order mark, or else by the zero bytes of a first character in ASCII.
std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
    if (bytes.size() < 2) return std::nullopt;
    if (bytes.starts_with("\0\0"sv)) return WideEncoding{4, true};
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return WideEncoding{2, true};
    if (!bytes.starts_with("\xFF\xFE") && bytes[1] != 0) return std::nullopt;
    return WideEncoding{bytes.substr(2, 2) == "\0\0"sv ? 4U : 2U, false};
}

void append_utf8(std::string& text, char32_t code) {
    constexpr std::array<unsigned, 4> lead{0, 0xC0, 0xE0, 0xF0};
    const auto more = std::ranges::upper_bound(lowest_of_length, code) - lowest_of_length.begin() - 1;
    text += static_cast<char>(lead[more] | code >> (6 * more));
    for (auto left = more - 1; left >= 0; --left) text += static_cast<char>(0x80U | (code >> (6 * left) & 0x3FU));
}

std::optional<std::string> narrowed(std::string_view bytes, WideEncoding encoding) {
    if (bytes.size() % encoding.width != 0) return std::nullopt;
    const auto take = [&] {
        char32_t unit = 0;
        for (std::size_t i = 0; i < encoding.width; ++i) {
            unit = unit << 8U | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.width - 1 - i]);
        }
        bytes.remove_prefix(encoding.width);
        return unit;
    };
    std::string text;
    while (!bytes.empty()) {
        char32_t code = take();
        if (code >= first_surrogate && code < first_low_surrogate && !bytes.empty()) {
            const char32_t low = take();
            if (low < first_low_surrogate || low > last_surrogate) return std::nullopt;
            code = first_astral + ((code - first_surrogate) << 10U) + (low - first_low_surrogate);
        }
        if (!is_character(code)) return std::nullopt;
        append_utf8(text, code);
    }
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = std::min(text.find('\r'), text.size());
    for (std::size_t i = kept; i < text.size(); ++i) {
        if (text[i] == '\r' && text[i + 1] == '\n') continue;
        text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::string& location, std::string_view name, std::size_t max_bytes) {
    const auto check_size = [&](std::uintmax_t size) {
        if (size > max_bytes) refuse(name, fmt::format("it is over the limit of {:g} MB", max_bytes / 1e6));
    };
    std::error_code failure;
    if (std::filesystem::is_directory(location, failure)) refuse(name, "it is a folder");
    const GdalScope gdal;
    const GdalFile file = open_file(location, name);
    auto* stream = static_cast<VSILFILE*>(file.get());

    std::string bytes;
    if (const std::uintmax_t size = std::filesystem::file_size(location, failure); !failure) {
        check_size(size);
        bytes.reserve(size);
    }
    std::array<char, 1 << 16> chunk{};
    errno = 0;
    while (const std::size_t count = VSIFReadL(chunk.data(), 1, chunk.size(), stream)) {
        check_size(bytes.size() + count);
        bytes.append(chunk.data(), count);
    }
    if (errno == EIO) refuse(name, "the device reported a fault");
    if (gdal.failed()) refuse(name, "it is cut off or corrupt");
    return bytes;
}

std::string unicode_text(std::string bytes, std::string_view name) {
    if (const auto encoding = wide_encoding(bytes)) {
        auto narrow = narrowed(bytes, *encoding);
        if (!narrow) refuse(name, "it is not text, or it is cut off");
        bytes = std::move(*narrow);
    }
    while (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
    if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
    if (bytes.find('\0') != std::string::npos) refuse(name, "it is not text");
    unify_line_ends(bytes);
    return bytes;
}

std::string utf8_text(std::string bytes, std::string_view name) {
    std::string text = unicode_text(std::move(bytes), name);
    if (const std::size_t valid = valid_utf8_length(text); valid < text.size()) {
        refuse(name, fmt::format("{} is not UTF-8; save the file as UTF-8", line_and_column(text, valid)));
    }
    return text;
}

std::string read_text(const std::filesystem::path& path, std::size_t max_bytes) {
    // The dot keeps GDAL from taking a path for one of its own file systems.
    const std::string location = (utf8(path).starts_with("/vsi") ? "/." : "") + utf8(path);
    return utf8_text(read_bytes(location, utf8(path), max_bytes), utf8(path));
}

bool recode_latin1(std::string& text) {
    if (valid_utf8_length(text) == text.size()) return false;
    std::string recoded;
    for (const char byte : text) append_utf8(recoded, static_cast<unsigned char>(byte));
    text = std::move(recoded);
    return true;
}

std::string line_and_column(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const std::size_t characters = count_characters(line);
    return fmt::format("line {}, column {}", std::ranges::count(before, '\n') + 1, characters + 1);
}

std::size_t valid_utf8_length(std::string_view text) {
    std::string_view rest = text;
    while (!rest.empty() && take_character(rest)) continue;
    return text.size() - rest.size();
}

std::string one_line(std::string_view text) {
    constexpr char32_t replacement = 0xFFFD;
    std::string line;
    while (!text.empty()) {
        const std::optional<char32_t> code = take_character(text);
        if (!code) text.remove_prefix(1);
        append_utf8(line, !code || is_noncharacter(*code) ? replacement : is_control(*code) ? U' ' : *code);
    }
    return line;
}

std::string utf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

}  // namespace citygen
