#pragma once

#include <cstddef>
#include <vector>

namespace citygen {

// A hint that costs nothing where it is not taken.
void prefer_huge_pages(void* start, std::size_t bytes);

// For an array of many megabytes that is read all over: large pages spare most page faults and address look-ups.
template <class Item>
void reserve_large(std::vector<Item>& items, std::size_t count) {
    items.reserve(count);
    prefer_huge_pages(items.data(), count * sizeof(Item));
}

}  // namespace citygen
