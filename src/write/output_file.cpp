#include "write/output_file.hpp"

#include <cerrno>
#include <utility>

#include "citygen/error.hpp"

namespace citygen {

bool names_descriptor(const std::filesystem::path& file) {
    return file == "-" || file == "/dev/stdout" || file == "/dev/stderr" || file.parent_path() == "/dev/fd";
}

OutputFile::OutputFile(const std::filesystem::path& file) : name_(file == "-" ? "to standard output" : file.string()) {
    // A descriptor that is opened again by name must not be emptied, or it would lose what a `>>` was to keep.
    const char* mode = names_descriptor(file) ? "ab" : "wb";
    stream_ = file == "-" || file == "/dev/stdout" ? stdout : std::fopen(name_.c_str(), mode);
    if (stream_ == nullptr) fail();
}

OutputFile::~OutputFile() {
    if (stream_ != nullptr && stream_ != stdout) std::fclose(stream_);
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail();
}

void OutputFile::close() {
    std::FILE* stream = std::exchange(stream_, nullptr);
    if (stream != nullptr && (stream == stdout ? std::fflush(stream) : std::fclose(stream)) != 0) fail();
}

void OutputFile::fail() const {
    const std::string cause = std::generic_category().message(errno);
    throw Error("cannot write " + name_ + ": " + cause);
}

void write_file(const std::filesystem::path& file, std::string_view bytes) {
    OutputFile out(file);
    out.write(bytes);
    out.close();
}

}  // namespace citygen
