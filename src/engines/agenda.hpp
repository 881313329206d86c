// A priority queue of queries. Its keys are small whole numbers that only rise, so it is a bucket for each.
#pragma once

#include <vector>

#include "growth/ticket.hpp"

namespace citygen {

// Each thread has buckets of its own, so `push` needs no lock. The order within a step is lost, and does not matter.
// A query stays where it was put, in the cache of the thread that is likely to answer it. Only its ticket moves.
class Agenda {
public:
    Agenda();

    void push(std::uint32_t step, const Query& query);
    bool has_more_from(std::uint32_t step) const;
    // They and their queries stay valid until the next call.
    std::span<const Ticket> pop_all(std::uint32_t step);

private:
    using Tickets = std::vector<Ticket>;
    struct alignas(64) Slot {
        Query query;
    };
    struct alignas(128) Shard {
        std::vector<Tickets> buckets;
        std::uint32_t recycled = 0;            // The queries of the steps before this are in `spare`.
        std::vector<std::vector<Slot>> slabs;  // None outgrows its room, so no query moves.
        std::vector<Query*> spare;
        Tickets spare_bucket;

        void recycle_before(std::uint32_t step);
        Query& keep(const Query& query);
    };

    std::vector<Shard> shards_;
    std::vector<Ticket> due_;
    std::uint32_t step_ = 0;
};

}  // namespace citygen
