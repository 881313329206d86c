#include "growth/constraints/ending_rules.hpp"

#include "growth/constraints/terrain_rules.hpp"

namespace citygen {
namespace {

constexpr double snap_distance = 24;  // metres to the side
constexpr double snap_tangent = 0.4;  // ...and at most about 22°

constexpr double ahead_weight = 0.25;  // A metre ahead counts this much against a node, and one to the side 1.

// The junction, loose end or passing corner that the road runs nearest to, up to `reach`.
NodeId node_to_snap_to(const Survey& survey, const Network& network, double reach,
                       const std::optional<Survey::Hit>& hit) {
    NodeId best = NodeId::none;
    double least = infinity;
    survey.view().for_each_in(
        {{street_margins.junction_spacing, -snap_distance}, {reach, snap_distance}}, [&](const Survey::Seen& edge) {
            for (const unsigned end : {0, 1}) {
                const Vec2 p = end == 0 ? edge.a : edge.b;
                const double aside = std::abs(p.y);
                if (aside > snap_distance || p.x < street_margins.junction_spacing || p.x > reach ||
                    aside > snap_tangent * p.x)
                    continue;
                const double score = aside + ahead_weight * p.x;
                if (score >= least) continue;
                const NodeId node = network[edge.id].node[end];
                const bool in_the_way =
                    aside < street_margins.clearance && (!hit || p.x < hit->ahead - 2 * street_margins.clearance);
                if (network[node].degree == 2 && !in_the_way) continue;
                least = score;
                best = node;
            }
        });
    return best;
}

std::optional<End> free_end(const Course& course, double metres, const End& start, const Survey& survey,
                            const Ground& ground) {
    const Vec2 to = course.from + course.heading * metres;
    const std::optional<float> z =
        course.end_z && metres == course.length ? course.end_z : height_at_end(course, ground, to);
    if (!z || !survey.fits(start, {spot_at(to), *z})) return std::nullopt;
    return End{spot_at(to), *z};
}

// Metres past its end at which a road is still extended to another.
double extension_for(const Road& road) {
    constexpr double usual = 36, to_close_a_block = 60;
    return road.joining == Joining::must ? to_close_a_block : usual;
}

}  // namespace

void look_along(const Course& course, const Road& road, Survey& survey) {
    constexpr double margin = snap_distance + widest_margin + 2;
    survey.look(road.from, course.heading, course.length + extension_for(road),
                road.kind == Kind::street ? std::max<double>(road.apart, margin) : margin, course.z);
}

void find_hit(Course& course, const Road& road, const Survey& survey) {
    course.hit = survey.first_hit(course.length + extension_for(road));
}

std::optional<End> choose_end(const Course& course, const Road& road, const Survey& survey, const Network& network,
                              const Ground& ground) {
    const End& start = course.start;
    const double reach = course.length + extension_for(road);
    const std::optional<Survey::Hit>& hit = course.hit;
    const auto joins = [&](const End& end) {
        return survey.fits(start, end) && may_reach(course, ground, place(end.at), end.z);
    };
    if (road.joining != Joining::never) {
        const NodeId node =
            node_to_snap_to(survey, network, hit ? std::min(reach, hit->ahead + snap_distance) : reach, hit);
        if (node != NodeId::none && joins(end_on(network, node))) return end_on(network, node);
        if (hit) {
            // If a junction is in the way, the road may still come in a little to one side.
            constexpr double sidestep = 12;
            const double metres = hit->share * network[hit->id].length();
            for (const double aside : {0.0, sidestep, -sidestep}) {
                const End end = end_along(network, hit->id, metres + aside);
                if (joins(end)) return end;
            }
        }
    }
    if (road.joining == Joining::never) {
        constexpr double back_gardens = 32;  // metres between a cul-de-sac's end and the road beyond
        const double metres = hit ? std::min(course.length, hit->ahead - back_gardens) : course.length;
        return metres < street_margins.junction_spacing ? std::nullopt
                                                        : free_end(course, metres, start, survey, ground);
    }
    // Too far for one segment: go half-way, and join with the next.
    const bool too_far = hit && hit->ahead > Network::longest_edge - snap_distance / 2;
    if (!too_far && (hit || road.joining == Joining::must)) return std::nullopt;
    if (!too_far) return free_end(course, course.length, start, survey, ground);
    const double half = std::min(course.length, hit->ahead / 2);
    if (!ground.is_clear(course.from, course.from + course.heading * half)) return std::nullopt;
    return free_end(course, half, start, survey, ground);
}

}  // namespace citygen
