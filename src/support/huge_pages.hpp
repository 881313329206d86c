#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace citygen {

// A hint that costs nothing where it is not taken.
void prefer_huge_pages(void* start, std::size_t bytes);

// Has the system supply the pages now, and not at their first use. It writes to memory that must hold nothing yet.
void fault_in(void* start, std::size_t bytes);

// For an array of many megabytes that is read all over: large pages spare most page faults and address look-ups.
template <class Item>
void reserve_large(std::vector<Item>& items, std::size_t count) {
    items.reserve(count);
    prefer_huge_pages(items.data(), count * sizeof(Item));
}

// For the first `count` items, as far as they are reserved and not yet there.
template <class Item>
void fault_in(std::vector<Item>& items, std::size_t count) {
    count = std::min(count, items.capacity());
    if (count > items.size()) fault_in(items.data() + items.size(), (count - items.size()) * sizeof(Item));
}

}  // namespace citygen
