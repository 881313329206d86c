#include "growth/constraints/spacing_rules.hpp"

#include "growth/constraints/ending_rules.hpp"

namespace citygen {
namespace {

constexpr double parallel_tangent = 0.7;   // Roads within 35° of each other are parallel.
constexpr double widest_probe = 650;       // metres
constexpr double lookahead = 280;          // metres
constexpr double junction_margin = 80;     // metres to the side, within which a long road aims for a junction
constexpr std::uint64_t watch_draw = 101;  // Clear of the goals' draws on the same key.
static_assert(widest_probe <= spacing_reach && lookahead <= spacing_reach);

bool is_rival(const Traits& other, Kind kind) {
    return other.is_main() || (kind == Kind::lane && (other.lane || other.origin == Origin::existing));
}

// Whether a parallel rival runs within `apart` of `at`, to either side.
bool has_rival_beside(Survey& survey, const Network& network, const Course& course, Vec2 at, double apart, Kind kind) {
    const Vec2 left = left_of(course.heading);
    // In pieces, since the box round a long slanting line is mostly far from it.
    constexpr double longest_piece = 340;  // metres
    const int pieces = floor_to_int(2 * apart / longest_piece) + 1;
    const double piece = 2 * apart / pieces;
    for (int i = 0; i < pieces; ++i) {
        const double from = i * piece - apart;
        const View& view = survey.glance(spot_at(at + left * from), left, piece);
        const auto is_parallel_rival = [&](const Survey::Seen& edge) {
            const Vec2 span = edge.b - edge.a;
            if (std::abs(span.x) >= parallel_tangent * std::abs(span.y)) return false;
            const double offset = from + edge.a.x - span.x * edge.a.y / span.y;
            return std::abs(offset) < apart && is_rival(network[edge.id].traits, kind);
        };
        if (view.any_in({{0, 0}, {piece, 0}}, is_parallel_rival)) return true;
    }
    return false;
}

// A junction or loose end near where the road would hit, if turning a little reaches it.
std::optional<Vec2> junction_ahead(const Survey& survey, const Network& network, double ahead) {
    constexpr double widest_tangent = 0.3, near_hit = 90;
    std::optional<Vec2> best;
    survey.view().for_each_in({{ahead - near_hit, -junction_margin}, {ahead + near_hit, junction_margin}},
                              [&](const Survey::Seen& edge) {
                                  for (const unsigned end : {0, 1}) {
                                      const Vec2 p = end == 0 ? edge.a : edge.b;
                                      if (p.x < street_margins.clearance || std::abs(p.x - ahead) > near_hit ||
                                          std::abs(p.y) > widest_tangent * p.x)
                                          continue;
                                      const std::uint32_t degree = network[network[edge.id].node[end]].degree;
                                      if ((degree == 1 || degree == 3) && (!best || std::abs(p.y) < std::abs(best->y)))
                                          best = p;
                                  }
                              });
    return best;
}

// The heading that meets a road ahead more squarely, if the present one meets it at a glancing angle.
std::optional<Vec2> squared_up(Vec2 heading, const Survey::Hit& hit, double least_sine, double most_turn) {
    if (std::abs(hit.along.y) >= least_sine) return std::nullopt;
    return nudged(heading, hit.along.x * hit.along.y > 0 ? -most_turn : most_turn);
}

bool has_parallel(const Survey& survey, double length, double apart) {
    constexpr double early_share = 0.35, late_share = 0.85;  // of the way, where it looks to the sides
    const double early = early_share * length, late = late_share * length;
    return survey.view().any_in({{early, -apart}, {late, apart}}, [&](const Survey::Seen& edge) {
        const Vec2 span = edge.b - edge.a;
        if (std::abs(span.y) >= parallel_tangent * std::abs(span.x)) return false;
        const auto [first, last] = std::minmax(edge.a.x, edge.b.x);
        const auto is_beside = [&](double x) {
            return first <= x && x <= last && std::abs(edge.a.y + span.y * (x - edge.a.x) / span.x) < apart;
        };
        return is_beside(early) || is_beside(late);
    });
}

}  // namespace

bool aim_street(Course& course, Survey& survey, Road& road) {
    constexpr double least_sine = 0.76, most_turn = 0.36;
    const std::optional<Survey::Hit>& hit = course.hit;
    const bool may_bend = hit && !road.is_branch && road.joining != Joining::never;
    if (const auto squarer = may_bend ? squared_up(course.heading, *hit, least_sine, most_turn) : std::nullopt) {
        course.heading = *squarer;
        course.met = Met::nothing;
        course.end_z.reset();
        road.joining = Joining::must;
        look_along(course, road, survey);
        find_hit(course, road, survey);
        return true;
    }
    // A street that is under way puts up with more, and one that ends at once with still more.
    constexpr double under_way = 0.7, ending = 0.45;
    const double tolerance = road.is_branch ? 1 : hit ? ending : under_way;
    return !has_parallel(survey, hit ? std::min(hit->ahead, course.length) : course.length, road.apart * tolerance);
}

bool aim_long_road(Course& course, Survey& survey, const Network& network, const Road& road) {
    constexpr double most_turn = 0.24, least_sine = 0.88, crowded = 0.55;
    const double apart = std::min<double>(road.apart, widest_probe);
    const auto is_crowded = [&](double ahead, double within) {
        return has_rival_beside(survey, network, course, course.from + course.heading * ahead, within, road.kind);
    };
    if (road.is_branch && (is_crowded(course.length, apart) || is_crowded(std::min(apart, lookahead), apart)))
        return false;

    survey.look(road.from, course.heading, lookahead, junction_margin, course.z);
    const std::optional<Survey::Hit> hit = survey.first_hit(lookahead);
    if (!hit || !is_rival(network[hit->id].traits, Kind::lane)) {
        // A parallel road closes in slowly, so not every step need look for one.
        constexpr double watchfulness = 0.5;
        return road.is_branch || !chance(road.key, watch_draw, watchfulness) ||
               !is_crowded(course.length, crowded * apart);
    }
    if (road.is_branch && hit->ahead < crowded * apart && is_rival(network[hit->id].traits, road.kind)) return false;
    if (const auto squarer = squared_up(course.heading, *hit, least_sine, most_turn)) {
        course.heading = *squarer;
    } else if (const auto junction = junction_ahead(survey, network, hit->ahead)) {
        course.heading = turned(course.heading, unit(*junction));
    }
    return true;
}

}  // namespace citygen
