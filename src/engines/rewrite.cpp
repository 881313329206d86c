// The nine productions of Parish and Müller, "Procedural modeling of cities", 2001, literally.
#include "engines/rewrite.hpp"

#include <ostream>
#include <utility>

namespace citygen {
namespace {

Module with_attributes(Symbol symbol, int delay, std::uint32_t attributes) {
    return {symbol, State::unassigned, delay, {.attributes = attributes}};
}
Module turtle(Symbol symbol, double value = 0) { return {symbol, State::unassigned, 0, {.value = value}}; }

// One module of the old string, with its context. Each production appends its successor and gives true if it matches.
struct Productions {
    const Module *left, *module, *right;
    std::vector<Query>& attributes;
    std::vector<Module>& out;
    const Quarter& quarter;
    std::vector<std::size_t>& asked;

    static bool is(const Module* which, Symbol symbol) { return which != nullptr && which->symbol == symbol; }

    Module stored(Symbol symbol, const Successor& successor) {
        if (successor.delay < 0) return with_attributes(symbol, successor.delay, module->attributes);
        attributes.push_back(successor.query);
        return with_attributes(symbol, successor.delay, attributes.size() - 1);
    }

    // R(del, rule) : del < 0 -> nothing
    bool p1() const { return is(module, Symbol::rule) && module->delay < 0; }

    // R(del, rule) > ?I(road, SUCCEED) -> +(road.angle) F(road.length) B(del[1], rule[1], road[1])
    //                                     B(del[2], rule[2], road[2]) R(del[0], rule[0]) ?I(road[0], UNASSIGNED)
    bool p2() {
        if (!is(module, Symbol::rule) || !is(right, Symbol::query) || right->state != State::succeed) return false;
        const Query accepted{attributes[right->attributes].road, attributes[module->attributes].rule};
        const Successors next = global_goals(accepted, quarter);
        const Module onward = stored(Symbol::rule, next[0]);
        out.insert(out.end(),
                   {turtle(Symbol::turn, accepted.road.turn()), turtle(Symbol::forward, length(accepted.road.span())),
                    stored(Symbol::branch, next[1]), stored(Symbol::branch, next[2]), onward,
                    with_attributes(Symbol::query, 0, onward.attributes)});
        return true;
    }

    // R(del, rule) > ?I(road, FAILED) -> nothing
    bool p3() const { return is(module, Symbol::rule) && is(right, Symbol::query) && right->state == State::failed; }

    // B(del, rule, road) : del > 0 -> B(del - 1, rule, road)
    bool p4() {
        if (!is(module, Symbol::branch) || module->delay <= 0) return false;
        out.push_back(with_attributes(Symbol::branch, module->delay - 1, module->attributes));
        return true;
    }

    // B(del, rule, road) : del == 0 -> [ R(del, rule) ?I(road, UNASSIGNED) ]
    bool p5() {
        if (!is(module, Symbol::branch) || module->delay != 0) return false;
        out.insert(out.end(), {turtle(Symbol::push), with_attributes(Symbol::rule, 0, module->attributes),
                               with_attributes(Symbol::query, 0, module->attributes), turtle(Symbol::pop)});
        return true;
    }

    // B(del, rule, road) : del < 0 -> nothing
    bool p6() const { return is(module, Symbol::branch) && module->delay < 0; }

    // R(del, rule) < ?I(road, state) : del < 0 -> nothing
    bool p7() const { return is(module, Symbol::query) && is(left, Symbol::rule) && left->delay < 0; }

    // ?I(road, UNASSIGNED) -> ?I(adjusted road, SUCCEED or FAILED). The answers are filled in at the end of the step.
    bool p8() {
        if (!is(module, Symbol::query) || module->state != State::unassigned) return false;
        asked.push_back(out.size());
        out.push_back(*module);
        return true;
    }

    // ?I(road, state) : state != UNASSIGNED -> nothing
    bool p9() const { return is(module, Symbol::query) && module->state != State::unassigned; }

    // The number of the first that matches, or 0.
    int apply() {
        return p1() ? 1 : p2() ? 2 : p3() ? 3 : p4() ? 4 : p5() ? 5 : p6() ? 6 : p7() ? 7 : p8() ? 8 : p9() ? 9 : 0;
    }
};

void answer(std::vector<std::size_t> asked, ModuleString& string, Growth& growth, std::uint32_t step) {
    const auto road_at = [&](std::size_t position) -> Road& {
        return string.attributes[string.modules[position].attributes].road;
    };
    std::ranges::sort(asked, {}, [&](std::size_t position) { return road_at(position).key; });
    for (const std::size_t position : asked)
        string.modules[position].state = growth.answer(road_at(position), step) ? State::succeed : State::failed;
}

void print_step(std::ostream& out, std::uint32_t step, const Firings& firings, const ModuleString& string) {
    out << "step " << step << ':';
    for (std::size_t i = 0; i < firings.size(); ++i) {
        if (firings[i] > 0) out << " p" << i + 1 << "×" << firings[i];
    }
    out << "\n  " << to_text(string) << '\n';
}

}  // namespace

ModuleString as_string(const Axiom& axiom) {
    ModuleString string;
    std::vector<Module>& out = string.modules;
    for (const auto& [delay, query] : axiom) {
        const auto i = static_cast<std::uint32_t>(string.attributes.size());
        string.attributes.push_back(query);
        out.insert(out.end(), {turtle(Symbol::push), {Symbol::place, State::unassigned, 0, {.at = query.road.from}}});
        if (delay == 0)
            out.insert(out.end(), {with_attributes(Symbol::rule, 0, i), with_attributes(Symbol::query, 0, i)});
        if (delay > 0) out.push_back(with_attributes(Symbol::branch, delay - 1, i));
        out.push_back(turtle(Symbol::pop));
    }
    return string;
}

Firings rewrite(ModuleString& string, Growth& growth, std::uint32_t step, std::vector<Module>& next) {
    Firings firings{};
    std::vector<std::size_t> asked;
    const std::vector<Module>& old = string.modules;
    next.clear();
    for (std::size_t i = 0; i < old.size(); ++i) {
        Productions productions{i > 0 ? &old[i - 1] : nullptr,
                                &old[i],
                                i + 1 < old.size() ? &old[i + 1] : nullptr,
                                string.attributes,
                                next,
                                growth.quarter,
                                asked};
        if (const int fired = productions.apply()) {
            ++firings[fired - 1];
        } else {
            next.push_back(old[i]);
        }
    }
    string.modules.swap(next);
    answer(std::move(asked), string, growth, step);
    return firings;
}

Work grow_by_rewriting(ModuleString& string, Growth& growth, const Trace& trace) {
    Work work;
    std::vector<Module> scratch;
    if (trace.steps > 0) *trace.out << "axiom:\n  " << to_text(string) << '\n';
    for (std::uint32_t step = 1;; ++step) {
        const std::size_t modules = string.modules.size();
        const Firings firings = rewrite(string, growth, step, scratch);
        if (firings == Firings{}) return work;
        if (std::cmp_less_equal(step, trace.steps)) print_step(*trace.out, step, firings, string);
        work.queries += firings[8 - 1];
        work.segments += firings[2 - 1];
        work.modules += modules;
        work.per_step.push_back(modules);
    }
}

}  // namespace citygen
