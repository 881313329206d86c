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
