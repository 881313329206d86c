#include "blocks/posts.hpp"

namespace citygen::cadastre {
namespace {

constexpr double lattice_shift = 0.373;  // Of the spacing. Drawn streets lie on round numbers, and posts should not.
// These are shares of the spacing too.
constexpr double wanted_room = 0.42, least_room = 0.12;  // From a post to the nearest end of its front.
constexpr std::array<double, 7> slides{0, 0.11, -0.11, 0.23, -0.23, 0.43, -0.43};
constexpr double least_gap = 0.3;  // Between posts.

constexpr double shortest_edge = 4.5;       // Metres. A post that would leave less goes on the corner.
constexpr double min_post_alignment = 0.8;  // A cosine.

// A place on a ring.
struct Stake {
    std::size_t edge = 0;
    double along = 0;  // metres
};

double edge_length(const Plot& ring, std::size_t edge) { return length(edge_vector(ring, edge)); }

Vec2 place_of(const Plot& ring, Stake stake) {
    return ring[stake.edge].at + unit(edge_vector(ring, stake.edge)) * stake.along;
}

// So many metres on along the ring, or the corner that is close to there.
Stake slid(const Plot& ring, Stake stake, double metres) {
    auto& [edge, along] = stake;
    for (along += metres; along < 0; along += edge_length(ring, edge)) edge = previous(ring, edge);
    for (; along > edge_length(ring, edge); edge = next(ring, edge)) along -= edge_length(ring, edge);
    const double left = edge_length(ring, edge) - along;
    if (std::min(along, left) >= shortest_edge) return stake;
    return {along <= left ? edge : next(ring, edge), 0};
}

// How far the front runs on nearly straight both ways, up to `most`.
double room_at(const Plot& ring, Stake stake, double most) {
    if (!ring[stake.edge].fronts) return 0;
    const Vec2 heading = unit(edge_vector(ring, stake.edge));
    const auto run = [&](double metres, auto step) {
        for (std::size_t edge = step(ring, stake.edge); metres < most; edge = step(ring, edge)) {
            if (!ring[edge].fronts || dot(unit(edge_vector(ring, edge)), heading) < min_post_alignment) return metres;
            metres += edge_length(ring, edge);
        }
        return most;
    };
    return std::min(run(stake.along, previous), run(edge_length(ring, stake.edge) - stake.along, next));
}

// In metres from its start: where an edge crosses those lines of the lattice that are the more square to it.
std::vector<double> crossings_of(Vec2 from, Vec2 to, double spacing) {
    constexpr double diagonal = 1.03;  // Grids are often at 45 degrees, where rounding must not decide.
    const bool along_x = diagonal * std::abs(to.x - from.x) > std::abs(to.y - from.y);
    const auto in_cells = [&](Vec2 p) { return (along_x ? p.x : p.y) / spacing + lattice_shift; };
    const double first = in_cells(from), last = in_cells(to);
    std::vector<double> crossings;
    for (int line = floor_to_int(std::min(first, last)) + 1; line <= std::max(first, last); ++line)
        crossings.push_back(distance(from, to) * ramp(line, first, last));
    std::ranges::sort(crossings);
    return crossings;
}

// The place near a crossing that is furthest from a corner.
std::optional<Stake> post_near(const Plot& ring, Stake crossing, double spacing) {
    std::optional<Stake> best;
    double most_room = least_room * spacing;
    for (const double slide : slides) {
        const Stake stake = slid(ring, crossing, slide * spacing);
        if (const double room = room_at(ring, stake, wanted_room * spacing); room > most_room) {
            most_room = room;
            best = stake;
        }
    }
    return best;
}

// In order round the ring.
std::vector<Stake> posts_on(const Plot& ring, double spacing) {
    std::vector<Stake> found;
    for (std::size_t edge = 0; edge < ring.size(); ++edge) {
        for (const double along : crossings_of(ring[edge].at, ring[next(ring, edge)].at, spacing)) {
            if (const auto post = post_near(ring, {edge, along}, spacing)) found.push_back(*post);
        }
    }
    std::ranges::sort(found, {}, [](Stake stake) { return std::pair(stake.edge, stake.along); });
    // Each looks only at the one before, whether that stays or not, so no choice is handed on along the ring.
    std::vector<Stake> posts;
    for (std::size_t i = 0; i < found.size(); ++i) {
        const Stake before = found[(i > 0 ? i : found.size()) - 1];
        const bool runs_on = dot(edge_vector(ring, before.edge), edge_vector(ring, found[i].edge)) > 0;
        if (!runs_on || distance(place_of(ring, before), place_of(ring, found[i])) >= least_gap * spacing)
            posts.push_back(found[i]);
    }
    return posts;
}

}  // namespace

Plot with_posts(const Plot& ring, double spacing) {
    const std::vector<Stake> posts = posts_on(ring, spacing);
    Plot posted;
    auto post = posts.begin();
    for (std::size_t edge = 0; edge < ring.size(); ++edge) {
        posted.push_back(ring[edge]);
        for (; post != posts.end() && post->edge == edge; ++post) {
            if (post->along > 0) posted.push_back({place_of(ring, *post), ring[edge].fronts, ring[edge].on_island});
            posted.back().is_post = true;
        }
    }
    return posted;
}

}  // namespace citygen::cadastre
