#include "growth/bands.hpp"

#include "support/catch.hpp"
#include "support/parallel.hpp"

using namespace citygen;

namespace {

bool are_neighbours(const Query& a, const Query& b) {
    const auto apart = [](int one, int other) { return std::abs((one >> tile_shift) - (other >> tile_shift)); };
    return apart(a.road.from.x, b.road.from.x) <= 1 && apart(a.road.from.y, b.road.from.y) <= 1;
}

}  // namespace

TEST_CASE("Bands answer each query once, and those of neighbouring tiles in their order") {
    with_threads(GENERATE(1, 2, 7), [] {
        Bands bands;
        std::size_t misplaced = 0, not_once = 0, pairs = 0;
        for (Key round = 0; round < 60; ++round) {
            const double height = uniform(round, 0, 1, 14) * tile_side;
            std::vector<Query> queries(round * 5);
            std::vector<Ticket> tickets;
            for (Query& query : queries) {
                const Key key = query.road.key = child_key(round, tickets.size() + 1);
                query.road.from = spot_at({uniform(key, 0, -2, 2) * tile_side, uniform(key, 1, -0.5, 0.5) * height});
                tickets.emplace_back(query);
            }
            std::atomic<std::uint32_t> clock = 0;
            bands.sort_into_rows(tickets);
            bands.answer_all([&](std::span<const Ticket> run) {
                for (const Ticket& ticket : run) {
                    ticket.query().road.step = ++clock;
                    ++ticket.query().road.apart;
                }
            });
            for (const Ticket& a : tickets) {
                not_once += a.query().road.apart != 1;
                for (const Ticket& b : tickets) {
                    if (!are_neighbours(a.query(), b.query()) || !Ticket::is_before(a, b)) continue;
                    ++pairs;
                    misplaced += a.query().road.step > b.query().road.step;
                }
            }
        }
        CHECK(not_once == 0);
        CHECK(misplaced == 0);
        CHECK(pairs > 10'000);
    });
}

TEST_CASE("Tickets go by colour, then tile, then key") {
    const auto query_at = [](double column, double row, Key key) {
        return Query{{.from = spot_at(Vec2{column, row} * tile_side), .key = key}};
    };
    std::array queries{query_at(0.5, -1.5, 9), query_at(0.5, 0.5, 1),  query_at(0.1, 0.9, 2),  query_at(2.5, 0.5, 0),
                       query_at(-0.5, 0.5, 0), query_at(0.5, -0.5, 0), query_at(-0.5, -0.5, 0)};
    for (std::size_t i = 1; i < queries.size(); ++i) {
        CHECK(Ticket::is_before(Ticket(queries[i - 1]), Ticket(queries[i])));
        CHECK_FALSE(Ticket::is_before(Ticket(queries[i]), Ticket(queries[i - 1])));
    }
}
