// All that reads or changes the network while it grows.
#pragma once

#include "growth/constraints/course.hpp"
#include "growth/constraints/unserved.hpp"
#include "network/survey.hpp"
#include "plan/plan.hpp"

namespace citygen {

// No query reads or writes anything further than this from its start, in x or y.
inline constexpr double query_read_reach = 1400, query_write_reach = 450;

// What one query may take from its allotment, of nodes and of edges.
inline constexpr std::size_t slots_per_query = 2;

class LocalConstraints {
public:
    LocalConstraints(const Plan& plan, Network& network);

    // Adjusts the road and, if it is accepted, builds it and records in it what it met. `survey` is scratch space.
    bool answer(Road& road, std::uint32_t step, Survey& survey, Allotment& allotment);

    // Hints for a road that is about to be answered. Each reads what the one before it fetches.
    void prefetch_place(const Road& road) const;
    void prefetch_roads(const Road& road) const;
    void prefetch_second_arm(const Road& road) const;

private:
    void follow_guide(Road& road, Allotment& allotment);
    std::optional<End> adjust(Course& course, Road& road, Survey& survey) const;
    Met what_is_at(const End& end) const;

    const Plan& plan_;
    Network& network_;
    Unserved unserved_;
    std::vector<NodeId> node_of_waymark_;
};

}  // namespace citygen
