#include "blocks/posts.hpp"

#include "blocks/place_key.hpp"

namespace citygen::cadastre {
namespace {

// These are shares of the spacing.
constexpr double wanted_room = 0.6, least_room = 0.12;  // From a post to the nearest corner.
constexpr double beyond_outer_bend = 0.3;               // Lots fan out there, and so need that much less room.
constexpr std::array<double, 9> slides{0, 0.15, -0.15, 0.3, -0.3, 0.45, -0.45, 0.62, -0.62};
constexpr double least_gap = 0.3;                            // Between posts.
constexpr double widest_end = 1.9, longest_way_round = 3.8;  // Between the posts on either side of a block's end.

constexpr double shortest_edge = 4.5;       // Metres. A post that would leave less goes on the corner.
constexpr double min_post_alignment = 0.8;  // A cosine.

// A place on a ring.
struct Stake {
    std::size_t edge = 0;
    double along = 0;         // metres
    bool is_cramped = false;  // A corner is near.
};

Vec2 place_of(const Plot& ring, Stake stake) {
    return ring[stake.edge].at + unit(edge_vector(ring, stake.edge)) * stake.along;
}

// So many metres on along the ring, or the corner that is close to there.
Stake slid(const Plot& ring, Stake stake, double metres) {
    std::size_t& edge = stake.edge;
    double& along = stake.along;
    for (along += metres; along < 0; along += edge_length(ring, edge)) edge = previous(ring, edge);
    for (; along > edge_length(ring, edge); edge = next(ring, edge)) along -= edge_length(ring, edge);
    const double left = edge_length(ring, edge) - along;
    if (std::min(along, left) >= shortest_edge) return stake;
    return {along <= left ? edge : next(ring, edge), 0};
}

// Whether `to` comes within so many metres after `from`, along the ring.
bool follows_within(double metres, const Plot& ring, Stake from, Stake to) {
    double left = metres + from.along - to.along;
    if (from.edge == to.edge && to.along >= from.along) return left > 0;
    std::size_t edge = from.edge;
    do {
        left -= edge_length(ring, edge);
        edge = next(ring, edge);
    } while (left > 0 && edge != to.edge);
    return left > 0;
}

// How far the front runs on nearly straight both ways, as a share of the spacing, up to what is wanted.
double room_at(const Plot& ring, Stake stake, double spacing) {
    if (!ring[stake.edge].fronts) return 0;
    const Vec2 heading = unit(edge_vector(ring, stake.edge));
    const auto run = [&](double metres, auto step, int inwards) {
        for (std::size_t edge = step(ring, stake.edge); metres < wanted_room * spacing; edge = step(ring, edge)) {
            const Vec2 turn = turned_back(unit(edge_vector(ring, edge)), heading);
            if (!ring[edge].fronts) return metres / spacing;
            if (turn.x < min_post_alignment) return metres / spacing + (turn.y * inwards < 0 ? beyond_outer_bend : 0);
            metres += edge_length(ring, edge);
        }
        return wanted_room;
    };
    return std::min(
        {wanted_room, run(stake.along, previous, -1), run(edge_length(ring, stake.edge) - stake.along, next, 1)});
}

// The place near a crossing that is furthest from a corner.
std::optional<Stake> post_near(const Plot& ring, Stake crossing, double spacing) {
    std::optional<Stake> best;
    double most_room = least_room;
    for (const double slide : slides) {
        const Stake stake = slid(ring, crossing, slide * spacing);
        if (const double room = room_at(ring, stake, spacing); room > most_room) {
            most_room = room;
            best = {stake.edge, stake.along, room < wanted_room};
        }
    }
    return best;
}

// The test sees each post between its neighbours, whether they stay or not, so no choice is handed on round the ring.
template <class Test>
std::vector<Stake> all_but(const std::vector<Stake>& posts, const Test& is_needless) {
    std::vector<Stake> kept;
    for (std::size_t i = 0, count = posts.size(); i < count; ++i) {
        if (!is_needless(posts[(i + count - 1) % count], posts[i], posts[(i + 1) % count])) kept.push_back(posts[i]);
    }
    return kept;
}

// In order round the ring.
std::vector<Stake> posts_on(const Plot& ring, double spacing) {
    std::vector<Stake> found;
    for (std::size_t edge = 0; edge < ring.size(); ++edge) {
        for (const double along : lattice_crossings(ring[edge].at, ring[next(ring, edge)].at, spacing)) {
            if (const auto post = post_near(ring, {edge, along}, spacing)) found.push_back(*post);
        }
    }
    std::ranges::sort(found, {}, [](Stake stake) { return std::pair(stake.edge, stake.along); });
    const std::vector<Stake> apart = all_but(
        found, [&](Stake before, Stake own, Stake) { return follows_within(least_gap * spacing, ring, before, own); });
    // The short end of a block is better in one strip.
    return all_but(apart, [&](Stake before, Stake own, Stake after) {
        return own.is_cramped && !before.is_cramped && !after.is_cramped &&
               follows_within(longest_way_round * spacing, ring, before, after) &&
               distance(place_of(ring, before), place_of(ring, after)) < widest_end * spacing;
    });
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
