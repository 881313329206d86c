// The priority queue: queries by their step, and within a step by their key.
#pragma once

#include <queue>
#include <vector>

#include "growth/road.hpp"

namespace citygen {

class Agenda {
public:
    struct Due {
        std::uint32_t step;
        Query query;
    };

    bool empty() const { return heap_.empty(); }

    void push(std::uint32_t step, const Query& query) {
        if (free_.empty()) {
            free_.push_back(static_cast<std::uint32_t>(queries_.size()));
            queries_.emplace_back();
        }
        queries_[free_.back()] = query;
        heap_.push({query.road.key, step, free_.back()});
        free_.pop_back();
    }

    Due pop() {
        const Entry first = heap_.top();
        heap_.pop();
        free_.push_back(first.slot);
        return {first.step, queries_[first.slot]};
    }

private:
    // A query is large, so it stays in its slot while the heap is sorted.
    struct Entry {
        Key key;
        std::uint32_t step, slot;
        bool operator>(const Entry& other) const { return step != other.step ? step > other.step : key > other.key; }
    };

    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap_;
    std::vector<Query> queries_;
    std::vector<std::uint32_t> free_;
};

}  // namespace citygen
