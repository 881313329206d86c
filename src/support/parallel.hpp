// The only door to threads: oneTBB where it is built in, plain loops where it is not.
#pragma once

#include <cstddef>
#include <functional>

namespace citygen {

// Calls `work(begin, end)` on ranges that together cover [0, count), none much shorter than `grain`.
// The ranges differ from run to run, so no result may depend on them.
void parallel_ranges(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& work);

template <class Work>
void parallel_for(std::size_t count, std::size_t grain, const Work& work) {
    parallel_ranges(count, grain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) work(index);
    });
}

// Runs both, at the same time if there is a thread for it.
void side_by_side(const std::function<void()>& one, const std::function<void()>& other);

// Runs `work` on the calling thread, with its parallel loops held to `threads`; 0 takes all cores.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace citygen
