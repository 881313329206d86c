#include "growth/constraints/local_constraints.hpp"

#include "growth/constraints/ending_rules.hpp"
#include "growth/constraints/spacing_rules.hpp"
#include "growth/constraints/terrain_rules.hpp"
#include "plan/classes.hpp"
#include "plan/grading.hpp"

namespace citygen {
namespace {

// An edge may lie across two cache lines.
void prefetch_arm(const Edge& edge) {
    prefetch(&edge.at);
    prefetch(&edge.next_at_node);
}

}  // namespace

// The rest is for the index's cells, and the edges that hang over them.
static_assert(spacing_reach + 3 * Network::longest_edge < query_read_reach);

LocalConstraints::LocalConstraints(const Plan& plan, Network& network)
    : plan_(plan),
      network_(network),
      unserved_(plan.demand, plan.config.streets),
      node_of_waymark_(plan.itinerary.waymarks.size(), NodeId::none) {}

bool LocalConstraints::answer(Road& road, std::uint32_t step, Survey& survey, Allotment& allotment) {
    road.step = step;
    if (road.leg != no_leg) {
        follow_guide(road, allotment);
    } else {
        const double metres = length(road.span());
        const double max_grade = settings_for(class_of(road.kind), plan_.config).max_grade * usable_grade;
        Course course{place(road.from), network_[road.start].z, road.span() / metres, metres, max_grade};
        course.sure_room = road.sure_room;
        const std::optional<End> end = adjust(course, road, survey);
        if (!end) return false;

        road.to = end->at;
        road.sure_room = static_cast<float>(course.sure_room - length(road.span()));
        road.met = !end->is_free() ? what_is_at(*end) : end->at == spot_at(course.to()) ? course.met : Met::nothing;
        road.end = end->node;
        if (end->edge != EdgeId::none) road.end = network_.split(allotment, end->edge, end->at, end->z);
        if (end->is_free()) road.end = network_.add_node(allotment, end->at, end->z);
        network_.add_edge(allotment, road.start, road.end,
                          Traits{class_of(road.kind), Structure::ground, Origin::grown, road.kind == Kind::lane, 0},
                          step);
    }
    unserved_.serve(mix(place(road.from), place(road.to), 0.5), length(road.span()));
    return true;
}

void LocalConstraints::prefetch_place(const Road& road) const {
    const Vec2 to = place(road.to);
    const Site& site = plan_.ground.site;
    if (road.leg != no_leg) {
        prefetch(&plan_.itinerary.legs[road.leg]);
    } else {
        prefetch(&network_[road.start]);
        network_.index().prefetch_cells(road.to);
        if (road.sure_room < ample_room) site.shore.prefetch_at(to);
    }
    plan_.ground.prefetch_at(to);
    plan_.demand.built.prefetch_at(to);
    unserved_.prefetch_at(to);
    if (road.kind != Kind::street) {
        plan_.demand.region.prefetch_at(to);
        plan_.demand.local.prefetch_at(to);
        site.density.prefetch_at(to);
    }
}

void LocalConstraints::prefetch_roads(const Road& road) const {
    if (road.leg != no_leg) {
        const Leg& leg = plan_.itinerary.legs[road.leg];
        prefetch(&plan_.itinerary.waymarks[leg.to]);
        prefetch(&node_of_waymark_[leg.to]);
        if (leg.next[0] != no_leg) prefetch(&plan_.itinerary.legs[leg.next[0]]);
        network_.index().prefetch_cells(road.to);
        return;
    }
    prefetch_arm(network_[network_[road.start].first]);
    network_.index().prefetch_buckets(road.to);
}

void LocalConstraints::prefetch_second_arm(const Road& road) const {
    if (road.leg != no_leg) return;
    const HalfEdge first = network_[road.start].first, second = network_[first].next_at_node[end_of(first)];
    prefetch_arm(network_[second == HalfEdge::none ? first : second]);
}

// The plan has checked the guides by the same rules, and nothing else is built until they all are.
void LocalConstraints::follow_guide(Road& road, Allotment& allotment) {
    const auto node_at = [&](std::uint32_t index) {
        NodeId& node = node_of_waymark_[index];
        const Waymark& waymark = plan_.itinerary.waymarks[index];
        if (node == NodeId::none) node = network_.add_node(allotment, waymark.at, waymark.z);
        return node;
    };
    const Leg& leg = plan_.itinerary.legs[road.leg];
    road.start = node_at(leg.from);
    road.end = node_at(leg.to);
    network_.add_edge(allotment, road.start, road.end, leg.traits, road.step);
}

std::optional<End> LocalConstraints::adjust(Course& course, Road& road, Survey& survey) const {
    const bool is_street = road.kind == Kind::street;
    if (!may_leave(network_, road.start, course.heading)) return std::nullopt;
    const std::optional<Joining> joining = unserved_.permit(road, course, network_[road.start].degree > 1);
    if (!joining) return std::nullopt;
    road.joining = *joining;
    if (!start_on_land(course, plan_.ground)) return std::nullopt;
    const Vec2 proposed = course.heading;
    if (!is_street && !aim_long_road(course, survey, network_, road)) return std::nullopt;

    if (const Course wanted = course; !fit_to_land(course, plan_.ground, road)) {
        // Where the land does not allow the whole road, it may still reach one that is there, such as a coast road.
        if (road.joining == Joining::never) return std::nullopt;
        course = wanted;
        road.joining = Joining::must;
    }
    if (is_street || course.heading != proposed) look_along(course, road, survey);
    find_hit(course, road, survey);
    if (is_street && !aim_street(course, survey, road)) return std::nullopt;
    return choose_end(course, road, survey, network_, plan_.ground);
}

Met LocalConstraints::what_is_at(const End& end) const {
    Met met = Met::street;
    const auto count = [&](const Edge& edge) {
        met = std::max(met, edge.traits.is_main() ? Met::main_road : edge.traits.lane ? Met::lane : Met::street);
    };
    if (end.edge != EdgeId::none) {
        count(network_[end.edge]);
    } else {
        network_.for_each_leaving(end.node, [&](HalfEdge half) { count(network_[half]); });
    }
    return end.node != NodeId::none && network_[end.node].degree == 1 ? Met::loose_end : met;
}

}  // namespace citygen
