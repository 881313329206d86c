#include "plan/strokes.hpp"

#include <map>

namespace citygen {
namespace {

constexpr std::size_t no_partner = SIZE_MAX;

// The ends of route i are numbered 2i and 2i + 1.
Vec2 leaving(const std::vector<Route>& routes, std::size_t end) {
    constexpr std::size_t look_ahead = 4;  // waypoints
    const Route& route = routes[end / 2];
    const std::size_t inner = std::min(look_ahead, route.size() - 1);
    return unit(end % 2 == 0 ? route[inner].at - route.front().at
                             : route[route.size() - 1 - inner].at - route.back().at);
}

std::vector<std::size_t> pair_ends(const std::vector<Link>& links, const std::vector<Route>& routes) {
    constexpr double widest_bend = -0.4, widest_corner = 0.2;  // Cosines of the angle between two ends.
    std::map<std::pair<double, double>, std::vector<std::size_t>> ends_at;
    for (std::size_t i = 0; i < links.size(); ++i) {
        if (routes[i].size() < 2) continue;
        ends_at[{links[i].from.x, links[i].from.y}].push_back(2 * i);
        ends_at[{links[i].to.x, links[i].to.y}].push_back(2 * i + 1);
    }
    std::vector<std::size_t> partner(2 * links.size(), no_partner);
    for (const auto& [centre, ends] : ends_at) {
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (const std::size_t a : ends) {
            for (const std::size_t b : ends) {
                const double cosine = dot(leaving(routes, a), leaving(routes, b));
                if (a < b && cosine < (ends.size() == 2 ? widest_corner : widest_bend))
                    pairs.emplace_back(cosine, a, b);
            }
        }
        std::ranges::sort(pairs);
        for (const auto& [cosine, a, b] : pairs) {
            if (partner[a] != no_partner || partner[b] != no_partner) continue;
            partner[a] = b;
            partner[b] = a;
        }
    }
    return partner;
}

}  // namespace

std::vector<Route> through_routes(const std::vector<Link>& links, const std::vector<Route>& routes) {
    // A longer one might come round to meet itself, which only separate routes can do.
    constexpr double least_directness = 0.6;
    const std::vector<std::size_t> partner = pair_ends(links, routes);
    std::vector<bool> used(routes.size());
    std::vector<Route> strokes;
    const auto follow = [&](std::size_t end) {
        double metres = 0;
        for (bool fresh = true; end != no_partner && !used[end / 2]; end = partner[end ^ 1], fresh = false) {
            used[end / 2] = true;
            Route next = end % 2 == 0 ? routes[end / 2] : reversed(routes[end / 2]);
            next.front().is_bend = true;  // Each link is then shaped by itself, whatever becomes of the next.
            const double added = distance(next.front().at, next.back().at);
            metres += added;
            if (fresh || distance(strokes.back().front().at, next.back().at) < least_directness * metres) {
                strokes.push_back(next);
                metres = added;
                continue;
            }
            Route& stroke = strokes.back();
            const bool keep_old_end = stroke[stroke.size() - 2].onward != Structure::ground;
            if (!keep_old_end) stroke.pop_back();
            const bool skip_new_start = keep_old_end && next.front().onward == Structure::ground;
            stroke.insert(stroke.end(), next.begin() + (skip_new_start ? 1 : 0), next.end());
        }
    };
    for (const bool loose_only : {true, false}) {
        for (std::size_t end = 0; end < partner.size(); ++end) {
            if (routes[end / 2].size() >= 2 && (!loose_only || partner[end] == no_partner)) follow(end);
        }
    }
    std::ranges::stable_sort(strokes, std::greater{}, &Route::size);
    return strokes;
}

}  // namespace citygen
