// Text files as editors save them, and paths as text.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace citygen {

inline constexpr std::size_t max_text_bytes = 16'000'000;

// The file as UTF-8 with \n line ends and no byte-order mark. It may be UTF-8, UTF-16 or UTF-32, and may be a pipe.
// Throws Error, naming the file and the cause.
std::string read_text(const std::filesystem::path& path, std::size_t max_bytes = max_text_bytes);

// The steps of `read_text`. `location` is any path that GDAL opens, and `name` is what messages call the file.
std::string read_bytes(const std::string& location, std::string_view name, std::size_t max_bytes);
std::string utf8_text(std::string bytes, std::string_view name);
// As `utf8_text`, but bytes that are not UTF-8 are left as they are.
std::string unicode_text(std::string bytes, std::string_view name);

// Recodes text that is not UTF-8 from Latin-1, the usual encoding of old files. Says whether it did.
bool recode_latin1(std::string& text);

// "line 3, column 14", for the byte at `offset`. Columns count characters.
std::string line_and_column(std::string_view text, std::size_t offset);

// The length of the longest start of `text` that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view text);

// Any bytes as one line that can be shown. Control characters and line ends become spaces, and what is no character
// becomes U+FFFD.
std::string one_line(std::string_view text);

// For GDAL and for messages, on any system.
std::string utf8(const std::filesystem::path& path);

}  // namespace citygen
