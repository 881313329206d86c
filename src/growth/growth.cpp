#include "growth/growth.hpp"

#include <utility>

#include "citygen/error.hpp"
#include "support/prefetch.hpp"
#include "support/threads.hpp"

namespace citygen {

// Tiles of one colour have a whole tile between them, so none reads what another writes.
static_assert(query_read_reach + query_write_reach < tile_side);

Growth::Growth(const Plan& of, Network& network, std::function<bool(double)> progress, std::vector<Road>* log)
    : plan(of),
      network_(network),
      constraints_(of, network),
      progress_(std::move(progress)),
      log_(log),
      workers_(thread_count(), Worker{Survey(network)}),
      rows_(tile_rows),
      surely_free_(tile_rows) {}

std::size_t Growth::answer(std::span<const Ticket> tickets, std::uint32_t step, const OnAccept& on_accept) {
    bands_.sort_into_rows(tickets);
    bands_.for_each_row([&](std::uint32_t row, std::size_t queries) { allot(row, queries); });
    bands_.answer_all([&](std::span<const Ticket> run) { answer_in_turn(run, step, on_accept); });

    const std::size_t before = std::exchange(built_, 0);
    for (const Worker& worker : workers_) built_ += worker.built;
    if (log_ != nullptr) log_accepted(tickets);
    report_progress();
    return built_ - before;
}

void Growth::allot(std::uint32_t row, std::size_t queries) {
    constexpr std::size_t spare = 512;
    const std::size_t needed = slots_per_query * queries;
    if (surely_free_[row] < needed) {
        surely_free_[row] = needed + spare;
        network_.allot(rows_[row].allotment, surely_free_[row]);
    }
    surely_free_[row] -= needed;
}

void Growth::answer_in_turn(std::span<const Ticket> tickets, std::uint32_t step, const OnAccept& on_accept) {
    Worker& worker = workers_[this_thread_slot()];
    // Each stage takes a batch. Waits for memory overlap only when they are asked for back to back, and the code of the
    // constraints and the goals together would not fit the processor's cache for it.
    constexpr std::size_t batch_size = 32;
    for (std::size_t first = 0; first < tickets.size(); first += batch_size) {
        const std::span batch = tickets.subspan(first, std::min(batch_size, tickets.size() - first));
        for (const Ticket& ticket : batch) prefetch_whole(ticket.query());
        for (const Ticket& ticket : batch) constraints_.prefetch_place(ticket.query().road);
        for (const Ticket& ticket : batch) constraints_.prefetch_roads(ticket.query().road);
        for (const Ticket& ticket : batch) constraints_.prefetch_second_arm(ticket.query().road);
        for (const Ticket& ticket : batch) {
            if (constraints_.answer(ticket.query().road, step, worker.survey, rows_[ticket.row()].allotment))
                ++worker.built;
        }
        for (const Ticket& ticket : batch) {
            if (on_accept && ticket.query().road.is_built()) on_accept(ticket.query());
        }
    }
}

void Growth::log_accepted(std::span<const Ticket> tickets) {
    std::vector<Ticket> ordered(tickets.begin(), tickets.end());
    std::ranges::sort(ordered, Ticket::is_before);
    for (const Ticket& ticket : ordered) {
        if (ticket.query().road.is_built()) log_->push_back(ticket.query().road);
    }
}

void Growth::report_progress() const {
    constexpr double usual_segment = 50;  // metres
    const double share = static_cast<double>(built_) * usual_segment / (plan.demand.road_metres + 1);
    if (progress_ && !progress_(std::min(share, 1.0))) throw Cancelled();
}

}  // namespace citygen
