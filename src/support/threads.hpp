// For work and data that stay with one thread.
#pragma once

#include <cstddef>
#include <functional>

namespace citygen {

std::size_t thread_count();

// Calls `work(slot)` for each slot below `count`, which is at most `thread_count()`. Where it can, it gives a slot to
// the thread that had it last time. They may also run one after the other, so none may wait for another.
void on_own_threads(std::size_t count, const std::function<void(std::size_t)>& work);

// Within such work its slot, and otherwise 0.
std::size_t this_thread_slot();

}  // namespace citygen
