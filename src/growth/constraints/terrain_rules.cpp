#include "growth/constraints/terrain_rules.hpp"

#include "network/survey.hpp"

namespace citygen {
namespace {

constexpr double deepest_cut = 2.8;      // metres, of cut or fill
constexpr double deepest_junction = 9;   // metres, of cut or fill where a road starts or ends on another
constexpr double gap_after_start = 0.7;  // The share of the cut or fill at its start that a road may keep to its end,
constexpr double gap_before_end = 0.5;   // ...and of that at a junction ahead, which it may have on the way.
constexpr double gap_midway = 1.5;       // Times what its ends may have.
constexpr double comfortable_grade = 0.135;  // A road turns to keep under this, if it can.
constexpr double steep_street_chance = 0.3;  // That it climbs at up to its limit where it cannot.
constexpr double shore_lookahead = 30;       // metres: a road that would stop this near the shore goes on to it
constexpr double shore_setback = 8;          // metres
constexpr double shortest_to_shore = 26;     // metres
constexpr double no_data_doubt = 150;        // metres: no data this near the water is the water
constexpr std::uint64_t steep_draw = 100;

// The metres of the course's first `metres` that have room for a street.
double free_run(const Course& course, const Ground& ground, double metres) {
    if (metres <= course.sure_room) return metres;
    return Ground::free_run(course.from, course.from + course.heading * metres,
                            [&](Vec2 p) { return std::min(ground.street_room(p), ground.to_site_edge(p)); });
}

// A road that starts in a cutting or on a bank has a while to come back to the ground.
double allowed_gap(const Course& course) {
    return std::max(deepest_cut, gap_after_start * std::abs(course.z - course.ground_z));
}

bool stays_near_ground(const Course& course, const Ground& ground, Vec2 to, double z, double gap) {
    const Vec2 middle = mix(course.from, to, 0.5);
    return std::abs((course.z + z) / 2 - ground.site.height_at(middle)) <= gap_midway * gap &&
           ground.slope(middle) < cliff_slope;
}

std::optional<float> height_over(const Course& course, const Ground& ground, Vec2 to, double metres, double ground_z) {
    const double climb = course.max_grade * metres, gap = allowed_gap(course);
    const double z = std::min(std::max(ground_z, course.z - climb), course.z + climb);
    if (std::abs(z - ground_z) > gap || !stays_near_ground(course, ground, to, z, gap)) return std::nullopt;
    return static_cast<float>(z);
}

// Sets the course's `end_z`. Gives the grade of the ground along it if it is possible, and otherwise infinity.
double try_course(Course& course, const Ground& ground) {
    if (!ground.site.has_heights()) return 0;
    const double ground_z = ground.site.height_at(course.to());
    course.end_z = height_over(course, ground, course.to(), course.length, ground_z);
    return course.end_z ? std::abs(ground_z - course.ground_z) / course.length : infinity;
}

bool turn_to_fit(Course& course, const Ground& ground, const Road& road, double grade_ahead) {
    // Cosines and sines of 13°, 26°, 40° and 55°.
    static constexpr std::array<Vec2, 4> turns{
        {{0.9744, 0.2250}, {0.8988, 0.4384}, {0.7660, 0.6428}, {0.5736, 0.8192}}};
    const std::size_t tries = road.is_branch || road.kind < Kind::lane ? 3 : turns.size();
    const Course ahead = course;
    double least = grade_ahead;
    for (std::size_t i = 0; i < tries && least > comfortable_grade; ++i) {
        for (const double side : {1, -1}) {
            Course turned_course = ahead;
            turned_course.heading = unit(turned(ahead.heading, {turns[i].x, turns[i].y * side}));
            const double grade = try_course(turned_course, ground);
            if (grade >= least || free_run(turned_course, ground, ahead.length) < ahead.length - 1e-6) continue;
            least = grade;
            course = turned_course;
        }
    }
    if (least <= comfortable_grade) return true;
    if (grade_ahead < infinity) course = ahead;
    return least < infinity && chance(road.key, steep_draw, steep_street_chance);
}

}  // namespace

bool start_on_land(Course& course, const Ground& ground) {
    course.ground_z = ground.site.height_at(course.from);
    if (course.sure_room < ample_room) course.sure_room = ground.sure_room(course.from);
    return std::abs(course.z - course.ground_z) < deepest_junction;
}

bool is_gentle(const Course& course, const Ground& ground, Key key) {
    return std::abs(ground.site.height_at(course.to()) - course.ground_z) <= comfortable_grade * course.length ||
           chance(key, steep_draw, steep_street_chance);
}

std::optional<float> height_at_end(const Course& course, const Ground& ground, Vec2 to) {
    if (!ground.site.has_heights()) return 0.0F;
    return height_over(course, ground, to, distance(course.from, to), ground.site.height_at(to));
}

bool may_reach(const Course& course, const Ground& ground, Vec2 to, float z) {
    const double metres = distance(course.from, to);
    if (metres > course.sure_room && !ground.is_clear(course.from, to)) return false;
    if (!ground.site.has_heights()) return true;
    const double gap_at_end = std::abs(z - ground.site.height_at(to));
    return gap_at_end < deepest_junction && std::abs(z - course.z) <= course.max_grade * metres &&
           stays_near_ground(course, ground, to, z, std::max(allowed_gap(course), gap_before_end * gap_at_end));
}

bool fit_to_land(Course& course, const Ground& ground, const Road& road) {
    const double wanted = course.length + shore_lookahead;
    const double run = free_run(course, ground, wanted);
    if (run < wanted - 1e-6) {
        const Vec2 stop = course.from + course.heading * run;
        // Where the data ends a long road just stops: that is no line to follow, and the land may go on.
        const bool at_site_edge =
            ground.to_site_edge(stop) < ground.street_room(stop) ||
            (road.kind != Kind::street && ground.site.to_no_data(stop) < ground.room(stop) - no_data_doubt);
        constexpr double head_on = -0.62;  // The cosine of the angle to the way inland.
        if (at_site_edge || dot(ground.inland(stop), course.heading) < head_on) {
            course.length = std::min(run - (at_site_edge ? 0 : shore_setback), Network::longest_edge - 1);
            course.met = at_site_edge ? Met::site_edge : Met::shore;
            return course.length >= shortest_to_shore && try_course(course, ground) < infinity;
        }
    }
    const double grade = run >= course.length ? try_course(course, ground) : infinity;
    return grade <= comfortable_grade || turn_to_fit(course, ground, road, grade);
}

}  // namespace citygen
