#include "growth/bands.hpp"

#include <numeric>

#include "support/prefetch.hpp"
#include "support/stopwatch.hpp"
#include "support/threads.hpp"

namespace citygen {
namespace {

void flush(std::vector<Ticket>& run, const Bands::Answer& answer) {
    if (!run.empty()) answer(run);
    run.clear();
}

}  // namespace

Bands::Bands() : bands_(thread_count()), paces_(bands_.size(), 1) {}

void Bands::sort_into_rows(std::span<const Ticket> tickets) {
    first_row_ = end_row_ = tickets.empty() ? 0 : tickets.front().row();
    for (const Ticket& ticket : tickets) {
        first_row_ = std::min(first_row_, ticket.row());
        end_row_ = std::max(end_row_, ticket.row() + 1);
    }
    starts_.assign(end_row_ - first_row_ + 1, 0);
    for (const Ticket& ticket : tickets) ++starts_[ticket.row() - first_row_];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    tickets_.resize(tickets.size());
    for (const Ticket& ticket : tickets) tickets_[--starts_[ticket.row() - first_row_]] = ticket;
}

void Bands::choose_borders() {
    constexpr std::size_t least_band = 12;  // queries: fewer are done before another thread hears of them
    const std::size_t count = std::clamp<std::size_t>(tickets_.size() / least_band, 1, bands_.size());
    const std::span paces = std::span(paces_).first(count);
    const double per_pace = static_cast<double>(tickets_.size()) / std::accumulate(paces.begin(), paces.end(), 0.0);
    double due = per_pace * paces.front();
    borders_.assign(1, first_row_);
    for (std::uint32_t row = first_row_ + 1; row < end_row_ && borders_.size() < count; ++row) {
        if (static_cast<double>(before(row) + before(row + 1)) / 2 < due) continue;
        due += per_pace * paces[borders_.size()];
        borders_.push_back(row);
    }
    borders_.push_back(end_row_);
}

// Slowly, since a row that changes threads has left its roads in the other's cache.
void Bands::learn_paces() {
    constexpr double nudge = 1.005, slowest = 0.5, fastest = 2;
    const std::size_t count = borders_.size() - 1;
    double mean = 0;
    for (std::size_t i = 0; i < count; ++i) mean += bands_[i].seconds / static_cast<double>(count);
    for (std::size_t i = 0; i < count && count > 1; ++i)
        paces_[i] = std::clamp(bands_[i].seconds > mean ? paces_[i] / nudge : paces_[i] * nudge, slowest, fastest);
}

void Bands::add_row(std::vector<Ticket>& run, std::uint32_t row) const {
    const std::span<const Ticket> tickets = std::span(tickets_).subspan(before(row), before(row + 1) - before(row));
    const auto first = run.insert(run.end(), tickets.begin(), tickets.end());
    std::sort(first, run.end(), [](const Ticket& a, const Ticket& b) { return Ticket::is_before_in_row(a, b); });
}

bool Bands::has_done_borders(std::size_t band) const {
    return bands_[band].borders_done.load(std::memory_order_acquire) == round_;
}

void Bands::answer_band(std::size_t index, const Answer& answer) {
    Stopwatch stopwatch;
    Band& band = bands_[index];
    const std::uint32_t first = borders_[index], end = borders_[index + 1];
    for (std::size_t i = before(first); i < before(end); i += cache_line / sizeof(Ticket)) prefetch(&tickets_[i]);
    const auto faces_south = [&](std::uint32_t row) { return row == first && first != first_row_; };
    const auto faces_north = [&](std::uint32_t row) { return row + 1 == end && end != end_row_; };
    const auto is_border = [&](std::uint32_t row) { return faces_south(row) || faces_north(row); };
    const std::uint32_t first_even = first + first % 2, first_odd = first | 1;

    for (std::uint32_t row = first_even; row < end; row += 2) {
        if (is_border(row)) add_row(band.run, row);
    }
    flush(band.run, answer);
    band.borders_done.store(round_, std::memory_order_release);

    for (const std::uint32_t from : {first_even, first_odd}) {
        for (std::uint32_t row = from; row < end; row += 2) {
            if (!is_border(row)) add_row(band.run, row);
        }
    }
    flush(band.run, answer);

    for (std::uint32_t row = first_odd; row < end; row += 2) {
        if (!is_border(row)) continue;
        if ((faces_south(row) && !has_done_borders(index - 1)) || (faces_north(row) && !has_done_borders(index + 1))) {
            band.left_over.push_back(row);
        } else {
            add_row(band.run, row);
        }
    }
    flush(band.run, answer);
    band.seconds = stopwatch.lap();
}

void Bands::answer_all(const Answer& answer) {
    if (tickets_.empty()) return;
    ++round_;
    choose_borders();
    on_own_threads(borders_.size() - 1, [&](std::size_t index) { answer_band(index, answer); });
    learn_paces();
    for (Band& band : bands_) {
        if (band.left_over.empty()) continue;
        for (const std::uint32_t row : band.left_over) add_row(band.run, row);
        band.left_over.clear();
        flush(band.run, answer);
    }
}

}  // namespace citygen
