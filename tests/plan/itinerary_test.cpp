#include "plan/itinerary.hpp"

#include <set>

#include "support/catch.hpp"

using namespace citygen;

namespace {

// A straight guide of 100 m edges, from the west to the east.
void draw_line(Network& guides, Vec2 west, int edges) {
    Allotment allotment;
    guides.allot(allotment, edges + 1);
    NodeId last = guides.add_node(allotment, spot_at(west), 0);
    for (int i = 1; i <= edges; ++i) {
        const NodeId next = guides.add_node(allotment, spot_at(west + Vec2{100.0 * i, 0}), 0);
        guides.add_edge(allotment, last, next, {}, 0);
        last = next;
    }
}

std::size_t edges_reached(const Itinerary& itinerary) {
    std::set<std::pair<std::uint32_t, std::uint32_t>> reached;
    for (std::vector<std::uint32_t> open = itinerary.starts; !open.empty();) {
        const Leg& leg = itinerary.legs[open.back()];
        open.pop_back();
        reached.emplace(std::minmax(leg.from, leg.to));
        std::ranges::copy_if(leg.next, std::back_inserter(open), [](std::uint32_t next) { return next != no_leg; });
    }
    return reached.size();
}

}  // namespace

TEST_CASE("An itinerary reaches every edge of the guides once") {
    Network guides({{-60'000, -1000}, {60'000, 1000}});
    SECTION("a town's from its centre, and a part that lies apart from its own") {
        draw_line(guides, {-2000, 0}, 40);
        draw_line(guides, {500, 500}, 5);
        const Itinerary itinerary = make_itinerary(guides, {});
        CHECK(itinerary.legs.size() == 45);
        CHECK(edges_reached(itinerary) == 45);
        CHECK(itinerary.starts.size() == 4);
        CHECK(itinerary.waymarks[itinerary.legs[itinerary.starts[0]].from].at == Spot{});
    }
    SECTION("a region's from several places, in fewer steps") {
        draw_line(guides, {-55'000, 0}, 1100);
        const Itinerary itinerary = make_itinerary(guides, {});
        CHECK(itinerary.legs.size() == 1100);
        CHECK(edges_reached(itinerary) == 1100);
        CHECK(itinerary.steps < 550);
    }
}
