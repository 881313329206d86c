// All that reads or changes the network while a quarter grows.
#pragma once

#include "growth/constraints/course.hpp"
#include "growth/constraints/unserved.hpp"
#include "growth/quarter.hpp"
#include "network/survey.hpp"

namespace citygen {

class LocalConstraints {
public:
    LocalConstraints(const Quarter& quarter, Network& network);

    // Adjusts the road and, if it is accepted, builds it and records in it what it met.
    bool answer(Road& road, std::uint32_t step);

private:
    double max_grade_of(Kind kind) const;
    std::optional<End> adjust_by_rules(Course& course, Road& road);
    std::optional<End> adjust_example(Course& course, Road& road);
    bool may_leave_free(const Course& course) const;
    Met what_is_at(const End& end) const;
    NodeId made(const End& end);
    void build(Road& road, const Course& course, const End& end);

    const Quarter& quarter_;
    const Plan& plan_;
    Network& network_;
    Survey survey_;
    Unserved unserved_;
    std::vector<NodeId> node_of_piece_;  // For each of its nodes, once that is built.
    std::vector<bool> link_is_built_;
};

}  // namespace citygen
