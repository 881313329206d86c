// Stands in for support/parallel.cpp. ThreadSanitizer cannot see the synchronisation inside a packaged oneTBB.
#include <algorithm>
#include <thread>
#include <vector>

#include "support/parallel.hpp"
#include "support/threads.hpp"

namespace citygen {
namespace {

std::size_t allowed_threads = 1;
thread_local std::size_t current_slot = 0;

}  // namespace

void on_own_threads(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::vector<std::jthread> threads;
    for (std::size_t slot = 1; slot < count; ++slot) {
        threads.emplace_back([&work, slot] { work(current_slot = slot); });
    }
    if (count > 0) work(0);
}

void parallel_ranges(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work) {
    const std::size_t parts = std::min((count + grain - 1) / grain, allowed_threads);
    on_own_threads(parts, [&](std::size_t part) { work(count * part / parts, count * (part + 1) / parts); });
}

void side_by_side(const std::function<void()>& one, const std::function<void()>& other) {
    parallel_for(2, 1, [&](std::size_t index) { (index == 0 ? one : other)(); });
}

std::size_t thread_count() { return allowed_threads; }
std::size_t this_thread_slot() { return current_slot; }

void with_threads(int threads, const std::function<void()>& work) {
    allowed_threads = std::max(threads, 1);
    work();
}

}  // namespace citygen
