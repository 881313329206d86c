#include "support/huge_pages.hpp"

#include <memory>

#include "support/parallel.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace citygen {
namespace {

constexpr std::size_t smallest_page = 4096, huge_page = std::size_t{2} << 20;  // bytes

// Some standard libraries have AddressSanitizer guard the room that a vector has only reserved.
[[gnu::no_sanitize_address]] void touch(volatile char* byte) { *byte = 0; }

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE

    if (std::align(huge_page, huge_page, start, bytes) != nullptr)
        madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

void fault_in(void* start, std::size_t bytes) {
    parallel_for(bytes / smallest_page, 2 * huge_page / smallest_page,
                 [&](std::size_t page) { touch(static_cast<char*>(start) + page * smallest_page); });
}

}  // namespace citygen
