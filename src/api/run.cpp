#include "api/run.hpp"

#include <fmt/core.h>

#include "engines/queue.hpp"
#include "engines/rewrite.hpp"
#include "finish/finish.hpp"
#include "settings/check.hpp"
#include "support/names.hpp"
#include "support/stopwatch.hpp"

namespace citygen {
namespace {

Network empty_network(const Site& site, const Demand& demand) {
    // Room that is never touched costs no memory, and moving a large network would double it.
    constexpr double short_edge = 20, usual_edge = 36;  // metres of the estimate, which runs low
    Network network(site.bounds, static_cast<std::size_t>(demand.road_metres / short_edge));
    network.warm_up(static_cast<std::size_t>(demand.road_metres / usual_edge));
    return network;
}

// `engine` takes a Growth and gives its Work.
template <class EngineCall>
Run run_with(const Site& site, const Config& config, const Options& options, std::vector<Road>* log,
             const EngineCall& engine) {
    check_config(config);
    Stopwatch stopwatch;
    std::optional<Network> network;
    const Plan plan(site, config, options.seed, [&](const Demand& demand) { network = empty_network(site, demand); });
    Run run;
    {
        Growth growth(plan, *network, options.progress, log);
        run.work = engine(growth);
    }
    run.grow_seconds = stopwatch.lap();
    run.city = finish(std::move(*network), plan, options.note);
    run.finish_seconds = stopwatch.lap();
    return run;
}

Work rewrite_axiom(Growth& growth, const Trace& trace) {
    ModuleString string = axiom(growth.plan);
    return grow_by_rewriting(string, growth, trace);
}

std::string describe(const std::vector<Road>& log, std::size_t index) {
    if (index >= log.size()) return "none";
    const Road& road = log[index];
    const Vec2 from = place(road.from), to = place(road.to);
    return fmt::format("{} from ({:.2f}, {:.2f}) to ({:.2f}, {:.2f}) at step {}", name_of(class_of(road.kind)), from.x,
                       from.y, to.x, to.y, road.step);
}

std::optional<std::string> first_difference(const std::vector<Road>& queue, const std::vector<Road>& rewrite) {
    const auto [ours, theirs] = std::ranges::mismatch(queue, rewrite);
    if (ours == queue.end() && theirs == rewrite.end()) return std::nullopt;
    const std::size_t index = ours - queue.begin();
    return fmt::format("segment {}\n  queue:   {}\n  rewrite: {}", index + 1, describe(queue, index),
                       describe(rewrite, index));
}

}  // namespace

Run grow_city(const Site& site, const Config& config, const Options& options, const Trace& trace) {
    return run_with(site, config, options, nullptr, [&](Growth& growth) {
        return options.engine == Engine::queue ? grow_by_queue(growth) : rewrite_axiom(growth, trace);
    });
}

Comparison compare_engines(const Site& site, const Config& config, const Options& options, Clock queue_clock) {
    Options first = options, second = options;
    second.note = {};
    if (options.progress) {
        first.progress = [&](double share) { return options.progress(share / 2); };
        second.progress = [&](double share) { return options.progress((1 + share) / 2); };
    }
    std::vector<Road> queue_log, rewrite_log;
    Comparison comparison;
    comparison.queue =
        run_with(site, config, first, &queue_log, [&](Growth& growth) { return grow_by_queue(growth, queue_clock); });
    comparison.rewrite =
        run_with(site, config, second, &rewrite_log, [](Growth& growth) { return rewrite_axiom(growth, {}); });
    comparison.difference = first_difference(queue_log, rewrite_log);
    return comparison;
}

}  // namespace citygen
