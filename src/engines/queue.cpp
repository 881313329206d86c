// Parish and Müller's road L-system with the formalism taken out, after Barrett, "L-Systems Considered Harmful".
#include "engines/queue.hpp"

#include "engines/agenda.hpp"

namespace citygen {

Work grow_by_queue(const Axiom& axiom, Growth& growth, Clock clock) {
    Work work;
    Agenda agenda;
    for (const auto& [delay, query] : axiom) agenda.push(1 + delay, query);

    while (!agenda.empty()) {
        auto [step, query] = agenda.pop();
        work.count_query(step);
        if (!growth.answer(query.road, step)) continue;
        ++work.segments;
        const auto [onward, left, right] = global_goals(query, growth.quarter);
        if (onward.delay >= 0) agenda.push(step + clock.continuation, onward.query);
        if (left.delay >= 0) agenda.push(step + clock.branch + left.delay, left.query);
        if (right.delay >= 0) agenda.push(step + clock.branch + right.delay, right.query);
    }
    return work;
}

}  // namespace citygen
