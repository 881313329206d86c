// Shares one step's queries among threads, with the same result as if they were answered in their order.
#pragma once

#include <atomic>
#include <functional>
#include <span>
#include <vector>

#include "growth/ticket.hpp"

namespace citygen {

// Only neighbouring tiles can affect each other. The even rows have the first two colours, so an even row waits for no
// other, and an odd row only for the two beside it. Each thread takes a band of rows, much the same from step to
// step, so that its roads stay in its own cache. Where the borders fall has no effect on the result.
class Bands {
public:
    // It must take the tickets in turn.
    using Answer = std::function<void(std::span<const Ticket>)>;

    Bands();

    void sort_into_rows(std::span<const Ticket> tickets);
    // Calls `visit(row, number of queries)` for the rows that have any, from the south.
    template <class Visit>
    void for_each_row(const Visit& visit) const {
        for (std::uint32_t row = first_row_; row < end_row_; ++row) {
            if (before(row + 1) > before(row)) visit(row, before(row + 1) - before(row));
        }
    }
    // Calls `answer` on runs of tickets, on any thread.
    void answer_all(const Answer& answer);

private:
    struct alignas(128) Band {
        std::vector<Ticket> run;
        std::vector<std::uint32_t> left_over;  // Rows at its borders, where the neighbour was late.
        double seconds = 0;                    // That it took in the last round.

        // The last round in which it has answered the even rows at its borders.
        alignas(128) std::atomic<std::uint32_t> borders_done = 0;
    };

    // The number of tickets in the rows before `row`.
    std::size_t before(std::uint32_t row) const { return starts_[row - first_row_]; }
    void choose_borders();
    void learn_paces();
    void add_row(std::vector<Ticket>& run, std::uint32_t row) const;
    bool has_done_borders(std::size_t band) const;
    void answer_band(std::size_t index, const Answer& answer);

    std::vector<Band> bands_;
    std::vector<double> paces_;    // Of each band's thread, near 1. Cores differ, and so do the roads in each band.
    std::vector<Ticket> tickets_;  // By row.
    std::vector<std::uint32_t> starts_;   // Of each row's tickets.
    std::vector<std::uint32_t> borders_;  // The first row of each band, and the end of the last.
    std::uint32_t first_row_ = 0, end_row_ = 0;
    std::uint32_t round_ = 0;
};

}  // namespace citygen
