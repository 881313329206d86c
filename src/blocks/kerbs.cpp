#include "blocks/kerbs.hpp"

#include <span>
#include <tuple>
#include <utility>

namespace citygen::cadastre {
namespace {

constexpr double arc_step = pi / 8;
constexpr double sharpest_mitre = -0.12;  // The cosine of a little more than a right angle.
constexpr double disc_inset = 0.02;       // Metres, so that a disc does not graze its own road's kerb.

// A street has two sides, which are walked with the land on the left: twice its index forwards, and the next backwards.
using StreetSide = std::uint32_t;

// A straight piece of road, as one side sees it.
struct Leg {
    Vec2 from, to;
    double setback;

    Vec2 heading() const { return unit(to - from); }
};

void add_legs(const Roadside& roads, StreetSide side, std::vector<Leg>& legs) {
    Ring line = plan_of(roads.city(), roads.city().streets[side / 2]);
    if (side % 2 == 1) std::ranges::reverse(line);
    for (std::size_t i = 1; i < line.size(); ++i) {
        if (line[i - 1] != line[i]) legs.push_back({line[i - 1], line[i], roads.setback(side / 2)});
    }
}

// On the inside of a turn the two kerbs meet, if the legs are long enough.
std::optional<Vec2> inner_corner(const Leg& in, const Leg& out) {
    const Vec2 before = in.heading(), after = out.heading();
    const double sine = cross(before, after), cosine = dot(before, after);
    const bool is_even = in.setback == out.setback;
    const double back = is_even ? in.setback * sine / (1 + cosine) : (out.setback - in.setback * cosine) / sine;
    const double on = is_even ? back : (in.setback - out.setback * cosine) / sine;
    const auto fits = [](double metres, const Leg& leg) {
        return metres >= 0 && 2 * metres < distance(leg.from, leg.to);
    };
    if (!fits(back, in) || !fits(on, out)) return std::nullopt;
    return in.to - before * back + left_of(before) * in.setback;
}

void add_outer_corner(Vec2 bend, Vec2 before, Vec2 after, double setback, Ring& ring) {
    const double cosine = dot(before, after);
    if (cosine > sharpest_mitre) return ring.push_back(bend + left_of(before + after) * (setback / (1 + cosine)));
    const double angle = std::atan2(std::abs(cross(before, after)), cosine);
    const long steps = std::lround(angle / arc_step);
    for (int step = 0; step <= steps; ++step)
        ring.push_back(bend + turned_back(left_of(before), direction(angle * step / steps)) * setback);
}

void add_corner(const Leg& in, const Leg& out, Ring& ring) {
    const Vec2 bend = in.to, before = in.heading(), after = out.heading();
    const Vec2 last = bend + left_of(before) * in.setback, first = bend + left_of(after) * out.setback;
    const bool is_dead_end = in.from == out.to;
    if (!is_dead_end && cross(before, after) > 0) {
        if (const auto corner = inner_corner(in, out)) return ring.push_back(*corner);
        ring.insert(ring.end(), {last, bend, first});
        return;
    }
    if (in.setback > out.setback) ring.push_back(last);
    add_outer_corner(bend, before, after, std::min(in.setback, out.setback), ring);
    if (out.setback > in.setback) ring.push_back(first);
}

struct Departure {
    std::uint32_t node;
    Vec2 at;
    double bearing, setback;
    StreetSide side;
};

// By node, and anticlockwise round each. A street of no length has none.
std::vector<Departure> departures_of(const Roadside& roads) {
    std::vector<Departure> departures;
    std::vector<Leg> legs;
    for (StreetSide side = 0; side < 2 * roads.city().streets.size(); ++side) {
        legs.clear();
        add_legs(roads, side, legs);
        if (legs.empty()) continue;
        const Street& street = roads.city().streets[side / 2];
        const Leg& leg = legs.front();
        departures.push_back(
            {side % 2 == 0 ? street.from : street.to, leg.from, angle_of(leg.to - leg.from), leg.setback, side});
    }
    std::ranges::sort(departures, {}, [](const Departure& one) { return std::tie(one.node, one.bearing, one.side); });
    return departures;
}

// The end of a wider road is round. That does not show where it runs straight on, and the others leave it squarely.
std::optional<Ring> disc_at(std::span<const Departure> junction) {
    constexpr double straight_on = -0.98, square_off = 0.6;  // Cosines.
    const Departure& widest = *std::ranges::max_element(junction, {}, &Departure::setback);
    bool is_even = true, runs_on = false, is_square = true;
    for (const Departure& other : junction) {
        const double cosine = std::cos(other.bearing - widest.bearing);
        if (other.setback == widest.setback) {
            runs_on |= cosine < straight_on;
        } else {
            is_even = false;
            is_square &= std::abs(cosine) < square_off;
        }
    }
    if (is_even || (runs_on && is_square)) return std::nullopt;
    Ring disc(std::lround(2 * pi / arc_step));
    for (std::size_t i = 0; i < disc.size(); ++i)
        disc[i] = widest.at + direction(arc_step * i) * (widest.setback - disc_inset);
    return disc;
}

}  // namespace

std::vector<Ring> kerb_rings(const Roadside& roads) {
    std::vector<Ring> rings;
    std::vector<std::optional<StreetSide>> following(2 * roads.city().streets.size());
    const std::vector<Departure> departures = departures_of(roads);
    for (auto first = departures.begin(), end = first; first != departures.end(); first = end) {
        while (end != departures.end() && end->node == first->node) ++end;
        // Whoever arrives along one street takes the sharpest turn to the left.
        for (auto own = first; own != end; ++own) following[own->side ^ 1U] = (own == first ? end : own)[-1].side;
        if (auto disc = disc_at({first, end})) rings.push_back(std::move(*disc));
    }
    for (StreetSide start = 0; start < following.size(); ++start) {
        std::vector<Leg> legs;
        for (StreetSide side = start; following[side]; side = *std::exchange(following[side], std::nullopt))
            add_legs(roads, side, legs);
        if (legs.empty()) continue;
        Ring& ring = rings.emplace_back();
        for (std::size_t i = 0; i < legs.size(); ++i) add_corner(legs[i], legs[(i + 1) % legs.size()], ring);
    }
    return rings;
}

}  // namespace citygen::cadastre
