#include "plan/demand.hpp"

#include "geometry/cells.hpp"
#include "geometry/filters.hpp"
#include "geometry/value_noise.hpp"
#include "site/checks.hpp"
#include "site/job_size.hpp"
#include "support/range.hpp"

namespace citygen {
namespace {

constexpr double coarse_cell = 200;       // metres
constexpr double local_smoothing = 220;   // metres
constexpr double region_smoothing = 650;  // metres
constexpr double core_density = 12'000;   // where blocks have the size that the settings give

// Thin population is not spread evenly, whatever a coarse map says: it is multiplied by noise with a mean near 1.
double gathered(double density, Vec2 p, Key key) {
    constexpr double hamlet_size = 640, detail_size = 240;  // metres
    constexpr double fully_below = 300, not_above = 1600;
    constexpr double most_gain = 3.2, empty_below = -0.6, fullest_at = 0.6;  // The last two are of the noise.
    if (density * most_gain < least_built_density || density >= not_above) return density;
    constexpr double detail_share = 0.35;
    constexpr Vec2 skew{0.8, 0.6};  // Hides the noise's lattice.
    const double noise = mix(value_noise(key, turned(p, skew), hamlet_size),
                             value_noise(child_key(key, 0), turned_back(p, skew), detail_size), detail_share);
    const double gain = most_gain * square(ramp(noise, empty_below, fullest_at));
    return density * mix(gain, 1, ramp(density, fully_below, not_above));
}

double buildable_share(double slope) {
    constexpr double gentle = 0.12, too_steep = 0.42;
    return square(1 - ramp(slope, gentle, too_steep));
}

Grid coarsened(const Grid& fine) {
    const int merge = std::max(1, static_cast<int>(std::lround(coarse_cell / fine.cell)));
    Grid coarse = grid_over(bounds_of(fine), fine.cell * merge);
    parallel_for(coarse.rows, 8, [&](std::size_t index) {
        const int row = static_cast<int>(index);
        for (int column = 0; column < coarse.columns; ++column) {
            float sum = 0, count = 0;
            for (int y = row * merge; y < std::min((row + 1) * merge, fine.rows); ++y) {
                for (int x = column * merge; x < std::min((column + 1) * merge, fine.columns); ++x, ++count) {
                    sum += fine.at(x, y);
                }
            }
            coarse.at(column, row) = sum / count;
        }
    });
    return coarse;
}

Grid towns_in(const Grid& coarse) {
    constexpr float suburb = 4500;
    constexpr double smoothing = 380;  // metres
    Grid median = coarse;
    parallel_for(coarse.values.size(), 4096, [&](std::size_t index) {
        const int column = static_cast<int>(index % coarse.columns), row = static_cast<int>(index / coarse.columns);
        std::array<float, 9> round{};
        for (int i = 0; i < 9; ++i) {
            round[i] = coarse.at(std::clamp(column + i % 3 - 1, 0, coarse.columns - 1),
                                 std::clamp(row + i / 3 - 1, 0, coarse.rows - 1));
        }
        std::ranges::nth_element(round, round.begin() + 4);
        median.values[index] = std::min(round[4], suburb);
    });
    return blurred(std::move(median), smoothing);
}

void clear_park(Grid& built, Vec2 centre, Vec2 half_size, Vec2 axis) {
    for_cells_in(built, Box{centre, centre}.grown(length(half_size)), [&](std::size_t cell, Vec2 p) {
        const Vec2 offset = turned_back(p - centre, axis);
        if (std::abs(offset.x) < half_size.x && std::abs(offset.y) < half_size.y) built.values[cell] = 0;
    });
}

// Parks stand on a jittered lattice. Large ones go where few people live, so that nearly all stay near a road.
void open_parks(Demand& demand, const Ground& ground, double share, Key key) {
    constexpr double lattice = 450, least_half = 60, most_half = 210;  // metres
    constexpr double mean_area = 55'000;                               // m², with what the streets leave round it
    constexpr double town_density = 7000, least_density = town_density / 3;
    constexpr double quiet = 0.5, busy = 2;  // times the density round about
    constexpr Range width_by_length{0.5, 0.8};
    const Box& bounds = ground.site.bounds;
    for (int row = 0; row * lattice < bounds.size().y; ++row) {
        for (int column = 0; column * lattice < bounds.size().x; ++column) {
            const Key park = cell_key(key, column, row);
            if (!chance(park, 0, share * square(lattice) / mean_area)) continue;
            const Vec2 centre = bounds.low + Vec2{column + uniform(park, 1), row + uniform(park, 2)} * lattice;
            const double around = sample(demand.region, centre);
            if (ground.site.to_no_data(centre) < least_half) continue;
            // Thin places have open land enough.
            if (!chance(park, 6, ramp(around, 0, town_density)) || around < least_density || !demand.is_built(centre) ||
                ground.room(centre) < least_half)
                continue;
            const double quietness = 1 - ramp(ground.site.density_at(centre) / around, quiet, busy);
            const double half = mix(least_half, most_half, square(uniform(park, 3)) * quietness);
            const Vec2 half_size{half, std::max(least_half, half * uniform(park, 4, width_by_length))};
            clear_park(demand.built, centre, half_size, direction(uniform(park, 5, 0, pi)));
            demand.parks.push_back(centre);
        }
    }
}

}  // namespace

double road_density(double people_per_km2) {
    // Drivable roads in 500 m squares of Porto Alegre, Liège and Heidelberg.
    static constexpr std::array<Vec2, 9> curve{
        {{0, 0}, {50, 0.7}, {200, 2}, {600, 3.6}, {1500, 7.5}, {3000, 10}, {6000, 13.5}, {12'000, 16}, {24'000, 17}}};
    for (std::size_t i = 1; i < curve.size(); ++i) {
        if (people_per_km2 < curve[i].x) {
            return mix(curve[i - 1].y, curve[i].y, ramp(people_per_km2, curve[i - 1].x, curve[i].x));
        }
    }
    return curve.back().y;
}

double block_scale(double people_per_km2) {
    constexpr double densest = 20'000, thinnest = 10'500;
    return std::sqrt(std::sqrt(core_density / std::clamp(people_per_km2, thinnest, densest)));
}

double road_factor(const Config::Streets& streets) {
    const auto per_metre = [](const Config::Streets& of) { return 1 / of.block_length + 1 / of.block_width; };
    return per_metre(streets) / per_metre({});
}

double estimate_road_metres(const Grid& density, const Config::Streets& streets) {
    double sum = 0;
    for (const float value : density.values) sum += road_density(value);
    return sum * square(density.cell) / 1000 * road_factor(streets);
}

void refuse_oversized_job(const Maps& maps, const Config::Streets& streets) {
    check_maps(maps);
    refuse_too_many_streets(estimate_road_metres(sketch_density(maps), streets), streets);
}

Demand make_demand(const Ground& ground, const Config& config, Key key) {
    Demand demand;
    const Grid& density = ground.site.density;
    demand.local = coarsened(density);
    demand.road_metres = estimate_road_metres(demand.local, config.streets);
    refuse_too_many_streets(demand.road_metres, config.streets);
    demand.town = towns_in(demand.local);
    demand.region = blurred(demand.local, region_smoothing);
    demand.local = blurred(std::move(demand.local), local_smoothing);

    demand.built = density;
    fill(demand.built, [&](Vec2 p) {
        double people = gathered(value_at(density, p), p, child_key(key, 0));
        // An example has its own open land, and every small hole in the map would leave its streets moth-eaten.
        constexpr double share_in_holes = 0.16;
        if (!ground.site.like.empty()) people = std::max(people, share_in_holes * sample(demand.local, p));
        return people > 0 ? people * buildable_share(ground.slope(p)) : 0;
    });
    open_parks(demand, ground, config.streets.parks, child_key(key, 1));
    return demand;
}

}  // namespace citygen
