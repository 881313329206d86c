#pragma once

#include <cstddef>

namespace citygen {

inline constexpr std::size_t cache_line = 64;  // bytes

// Asks for the memory at `address` to be on its way to the cache, and does not wait.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
    // GCC takes a function that only prefetches for one that does nothing, and drops the call.
    __asm__ __volatile__("");
#endif
}

template <class Item>
void prefetch_whole(const Item& item) {
    const auto* bytes = static_cast<const char*>(static_cast<const void*>(&item));
    for (std::size_t offset = 0; offset < sizeof(Item); offset += cache_line) prefetch(bytes + offset);
}

}  // namespace citygen
