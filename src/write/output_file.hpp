// A file open for writing, on which every failure throws Error.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace citygen {

// Whether the path is a name for something that the process already has open, such as "-" or /dev/fd/3.
bool names_descriptor(const std::filesystem::path& file);

class OutputFile {
public:
    // "-" is standard output.
    explicit OutputFile(const std::filesystem::path& file);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);
    // Call it last: a full disk may show only here.
    void close();

private:
    [[noreturn]] void fail() const;

    std::string name_;
    std::FILE* stream_;
};

void write_file(const std::filesystem::path& file, std::string_view bytes);

}  // namespace citygen
