// What the two engines share: a city as it grows, and the answering of a step's queries.
#pragma once

#include <functional>
#include <span>

#include "growth/bands.hpp"
#include "growth/constraints/local_constraints.hpp"
#include "growth/goals/global_goals.hpp"

namespace citygen {

class Growth {
public:
    using OnAccept = std::function<void(const Query&)>;

    // `progress` is as in Options. If `log` is given, each accepted road is appended to it, in order.
    Growth(const Plan& of, Network& network, std::function<bool(double)> progress = {},
           std::vector<Road>* log = nullptr);

    // Applies the local constraints to all queries of one step, and adjusts their roads in place. Their order depends
    // on the queries alone, not on their order here. `on_accept` is called for each that is built, on any thread.
    // Gives the number of those. Throws Cancelled.
    std::size_t answer(std::span<const Ticket> tickets, std::uint32_t step, const OnAccept& on_accept = {});

    const Plan& plan;

private:
    struct alignas(128) Worker {
        Survey survey;
        std::size_t built = 0;
    };
    struct alignas(128) Row {
        Allotment allotment;
    };

    void allot(std::uint32_t row, std::size_t queries);
    void answer_in_turn(std::span<const Ticket> tickets, std::uint32_t step, const OnAccept& on_accept);
    void log_accepted(std::span<const Ticket> tickets);
    void report_progress() const;

    Network& network_;
    LocalConstraints constraints_;
    std::function<bool(double)> progress_;
    std::vector<Road>* log_;
    std::vector<Worker> workers_;  // One for each thread.
    std::vector<Row> rows_;        // Of tiles.
    std::vector<std::size_t>
        surely_free_;  // Slots in each row's allotment, known without reading another thread's memory.
    Bands bands_;
    std::size_t built_ = 0;
};

}  // namespace citygen
