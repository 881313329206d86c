#include "write/output_file.hpp"

#include <cstdio>

#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace citygen;

TEST_CASE("A file is replaced, but a descriptor keeps what it held") {
    const test::Scratch folder;
    const std::filesystem::path log = folder / "log";
    write_file(log, "first\n");
    write_file(log, "second\n");
    CHECK(test::bytes_of(log) == "second\n");
    if (!std::filesystem::exists("/dev/fd/.")) return;  // As in a chroot with no /proc.
    std::FILE* appending = std::fopen(log.c_str(), "a");
    REQUIRE(appending != nullptr);
    write_file("/dev/fd/" + std::to_string(fileno(appending)), "third\n");
    std::fclose(appending);
    CHECK(test::bytes_of(log) == "second\nthird\n");
}
