// Handing out places in a flat array ahead of need.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/prefetch.hpp"

namespace citygen {

// Grows `store` until `free` names at least `count` unused items of it.
template <class Id, class Item>
void top_up(std::vector<Id>& free, std::vector<Item>& store, std::size_t count) {
    constexpr std::size_t least_batch = 32;
    if (free.size() >= count) return;
    const std::size_t first = store.size(), added = std::max(count - free.size(), least_batch);
    store.resize(first + added);
    // Ids are taken from the back, and the oldest should go first.
    free.insert(free.begin(), added, Id{});
    for (std::size_t i = 0; i < added; ++i) free[i] = Id{static_cast<std::uint32_t>(first + added - 1 - i)};
}

template <class Id, class Item>
Id take(std::vector<Id>& free, const std::vector<Item>& store) {
    const Id id = free.back();
    free.pop_back();
    if (!free.empty())
        prefetch(store.data() + static_cast<std::size_t>(free.back()) + (sizeof(Item) < cache_line ? 1 : 0));
    return id;
}

}  // namespace citygen
