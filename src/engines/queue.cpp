// Parish and Müller's road L-system with the formalism taken out, after Barrett, "L-Systems Considered Harmful".
#include "engines/queue.hpp"

#include "engines/agenda.hpp"

namespace citygen {

Work grow_by_queue(Growth& growth, Clock clock) {
    Work work;
    Agenda agenda;
    for (const Query& query : first_queries(growth.plan)) agenda.push(1, query);

    for (std::uint32_t step = 1; agenda.has_more_from(step); ++step) {
        const std::span<const Ticket> queries = agenda.pop_all(step);
        work.segments += growth.answer(queries, step, [&](const Query& built) {
            const auto [onward, left, right] = global_goals(built, growth.plan);
            if (onward.delay >= 0) agenda.push(step + clock.continuation, onward.query);
            if (left.delay >= 0) agenda.push(step + clock.branch + left.delay, left.query);
            if (right.delay >= 0) agenda.push(step + clock.branch + right.delay, right.query);
        });
        work.queries += queries.size();

        work.per_step.push_back(queries.size());
    }
    return work;
}

}  // namespace citygen
