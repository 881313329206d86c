#include "blocks/rows.hpp"

#include "geometry/ring.hpp"

namespace citygen::cadastre {
namespace {

constexpr double min_opposition = 0.6;  // The cosine of the widest angle between streets that share the land between.
constexpr double min_back_alignment = 0.9;  // A cosine. A lot is not made deeper to reach a more slanting edge.
constexpr double least_length = 1;          // Metres: of the land behind a back line, and of each step along one.
// These are shares of the zone's lot depth.
constexpr double min_depth = 0.33;
constexpr double max_step = 0.25;        // Between neighbours on one back line.
constexpr double back_line_play = 0.06;  // How far a back line may stray in order to be straight.
constexpr double max_overrun = 0.7;      // How far past its row a back line goes to meet the outline.

// What lies behind the middle of one lot's front.
struct Sounding {
    Station station;
    double room = 0;       // To the outline.
    double depth = 0;      // What the lot should take.
    bool oblique = false;  // It met a side street, which says nothing of how deep the row should be.

    bool needs_back_line() const { return depth + least_length < room && room < infinity; }
    Vec2 back() const { return station.behind(depth); }
};

Sounding sound(const Plot& plot, const Station& station, double lot_depth) {
    const Exit exit = exit_of(plot, station.at, station.inward);
    const bool at_street = plot[exit.edge].fronts.has_value();
    const double opposition = -dot(unit(edge_vector(plot, exit.edge)), station.forward());
    const bool opposite = opposition > min_opposition;
    const bool shared = at_street && opposite && exit.distance > 2 * min_depth * lot_depth;
    const double share = shared ? exit.distance / 2 : exit.distance;
    const double slack = at_street || opposition > min_back_alignment ? depth_slack : 1;
    return {station, exit.distance, share > slack * lot_depth ? lot_depth : share, at_street && !opposite};
}

std::vector<Sounding> sound_front(const Plot& plot, const Front& front, std::span<const double> bounds, double depth) {
    std::vector<Sounding> soundings;
    for (std::size_t i = 1; i < bounds.size(); ++i) {
        soundings.push_back(sound(plot, station_on(plot, front, mix(bounds[i - 1], bounds[i], 0.5)), depth));
    }
    const auto follow = [](Sounding& sounding, const Sounding& neighbour) {
        if (!sounding.oblique || neighbour.oblique) return;
        sounding.depth = neighbour.depth;
        sounding.oblique = false;
    };
    for (std::size_t i = 1; i < soundings.size(); ++i) follow(soundings[i], soundings[i - 1]);
    for (std::size_t i = soundings.size() - 1; i > 0; --i) follow(soundings[i - 1], soundings[i]);
    return soundings;
}

std::span<const Sounding> longest_row(std::span<const Sounding> soundings, double lot_depth) {
    std::span<const Sounding> longest;
    std::size_t first = 0;
    for (std::size_t i = 0; i < soundings.size(); ++i) {
        if (!soundings[i].needs_back_line()) {
            first = i + 1;
            continue;
        }
        if (i > first && std::abs(soundings[i].depth - soundings[i - 1].depth) > max_step * lot_depth) first = i;
        if (i + 1 - first > longest.size()) longest = soundings.subspan(first, i + 1 - first);
    }
    return longest;
}

std::vector<Vec2> back_line(std::span<const Sounding> row, double lot_depth) {
    std::vector<Vec2> line;
    for (const Sounding& sounding : row) {
        // Inside a tight bend the soundings cross.
        const bool advances =
            line.empty() || dot(sounding.back() - line.back(), sounding.station.forward()) > least_length;
        if (advances) line.push_back(sounding.back());
    }
    return straightened(line, back_line_play * lot_depth);
}

// The way on from the back line's last point: straight to the outline if that is near, or else round to `end`.
std::vector<Vec2> way_out(const Plot& plot, Vec2 from, Vec2 heading, const Station& end, double lot_depth) {
    const double to_side = std::max(least_length, cross(end.at - from, end.inward) / cross(heading, end.inward));
    const double reach = to_side + max_overrun * lot_depth;
    if (end_of_cut(plot, from, heading).distance < reach) return {from + heading * reach};
    const Vec2 corner = from + heading * to_side;
    return {corner, end.at + unit(end.at - corner) * lot_depth};
}

}  // namespace

std::optional<Halves> cut_row(const Plot& plot, const Front& front, std::span<const double> bounds, const Zone& zone) {
    const std::vector<Sounding> soundings = sound_front(plot, front, bounds, zone.lot_depth);
    const std::span<const Sounding> row = longest_row(soundings, zone.lot_depth);
    if (row.empty()) return std::nullopt;
    const std::size_t first = row.data() - soundings.data();
    const Station start = side_line(plot, front, bounds[first], zone.lot_width);
    const Station end = side_line(plot, front, bounds[first + row.size()], zone.lot_width);

    const std::vector<Vec2> line = back_line(row, zone.lot_depth);
    const bool single = line.size() == 1;
    const Vec2 first_heading = single ? row.front().station.forward() : unit(line[1] - line[0]);
    const Vec2 last_heading = single ? first_heading : unit(line.back() - line[line.size() - 2]);
    std::vector<Vec2> ahead(line.begin() + 1, line.end());
    for (const Vec2 point : way_out(plot, line.back(), last_heading, end, zone.lot_depth)) ahead.push_back(point);
    return cut(plot, line.front(), ahead, way_out(plot, line.front(), -first_heading, start, zone.lot_depth));
}

}  // namespace citygen::cadastre
