// What an engine counts and shows of its own work.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iosfwd>
#include <vector>

namespace citygen {

struct Work {
    std::uint64_t queries = 0;   // Answered by the local constraints.
    std::uint64_t segments = 0;  // Accepted.
    std::uint64_t modules = 0;   // Rewritten, over all steps; 0 for the queue engine.
    // For each step: the queries that the queue engine popped, or the modules that the rewrite engine rewrote.
    std::vector<std::uint32_t> per_step;

    void count_query(std::uint32_t step) {
        ++queries;
        if (per_step.size() < step) per_step.resize(step);
        ++per_step[step - 1];
    }

    // Adds the work of a run that started after `steps_before` steps.
    void add(const Work& run, std::size_t steps_before) {
        queries += run.queries;
        segments += run.segments;
        modules += run.modules;
        per_step.resize(std::max(per_step.size(), steps_before + run.per_step.size()));
        for (std::size_t i = 0; i < run.per_step.size(); ++i) per_step[steps_before + i] += run.per_step[i];
    }
};

// Has the rewrite engine print its string after each of the first `steps` steps.
struct Trace {
    int steps = 0;
    std::ostream* out = nullptr;
};

}  // namespace citygen
