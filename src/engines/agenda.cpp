#include "engines/agenda.hpp"

#include <utility>

#include "support/huge_pages.hpp"
#include "support/threads.hpp"

namespace citygen {

Agenda::Agenda() : shards_(2 * thread_count()) {}

void Agenda::Shard::recycle_before(std::uint32_t step) {
    for (; recycled < step; ++recycled) {
        spare_bucket = std::exchange(buckets[recycled], {});
        for (const Ticket& answered : spare_bucket) spare.push_back(&answered.query());
        spare_bucket.clear();
    }
}

Query& Agenda::Shard::keep(const Query& query) {
    if (!spare.empty()) {
        Query& kept = *spare.back() = query;
        spare.pop_back();
        return kept;
    }
    if (slabs.empty() || slabs.back().size() == slabs.back().capacity()) {
        constexpr std::size_t first_slab = 4096, growth = 8, largest_slab = 1 << 17;
        const std::size_t size = slabs.empty() ? first_slab : std::min(growth * slabs.back().size(), largest_slab);
        reserve_large(slabs.emplace_back(), size);
    }
    return slabs.back().emplace_back(Slot{query}).query;
}

void Agenda::push(std::uint32_t step, const Query& query) {
    // Most queries are due soon. Kept apart from those that wait long, they use the same little memory again and again.
    constexpr std::uint32_t soon = 40;  // steps
    Shard& shard = shards_[2 * this_thread_slot() + (step > step_ + soon ? 1 : 0)];
    if (step >= shard.buckets.size()) shard.buckets.resize(step + 1);
    shard.recycle_before(step_);
    Tickets& bucket = shard.buckets[step];
    if (bucket.empty()) bucket.swap(shard.spare_bucket);
    bucket.emplace_back(shard.keep(query));
}

bool Agenda::has_more_from(std::uint32_t step) const {
    return std::ranges::any_of(shards_, [&](const Shard& shard) { return step < shard.buckets.size(); });
}

std::span<const Ticket> Agenda::pop_all(std::uint32_t step) {
    step_ = step;
    due_.clear();
    for (const Shard& shard : shards_) {
        if (step < shard.buckets.size())
            due_.insert(due_.end(), shard.buckets[step].begin(), shard.buckets[step].end());
    }
    return due_;
}

}  // namespace citygen
