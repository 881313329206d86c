#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "support/parallel.hpp"

namespace citygen::cadastre {

// Runs `work` on each item in parallel, and joins the lists that it gives in the items' order.
template <class Item, class Work>
auto gathered(const std::vector<Item>& items, const Work& work) {
    std::vector<decltype(work(items.front()))> lists(items.size());
    parallel_for(items.size(), 1, [&](std::size_t index) { lists[index] = work(items[index]); });
    decltype(work(items.front())) all;
    for (auto& list : lists) std::ranges::move(list, std::back_inserter(all));
    return all;
}

}  // namespace citygen::cadastre
