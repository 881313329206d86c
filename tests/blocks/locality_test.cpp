#include <fmt/core.h>

#include <set>

#include "blocks/blocks.hpp"
#include "citygen/invent.hpp"
#include "edits/editor.hpp"
#include "edits/precision.hpp"
#include "edits/shape.hpp"
#include "geometry/ring.hpp"
#include "site/site.hpp"
#include "support/drawn.hpp"
#include "support/random_edit.hpp"

using namespace citygen;
using namespace citygen::test;

namespace {

using Texts = std::set<std::string>;

// The lots and buildings that lie wholly further than `metres` from a shape, to a tenth of a millimetre.
Texts parcels_beyond(double metres, const editing::Shape& shape, const Parcels& parcels) {
    Texts found;
    const auto add = [&](const Ring& ring, std::string text) {
        if (std::ranges::any_of(ring, [&](Vec2 p) { return shape.distance_to(p) <= metres; })) return;
        constexpr double off_ties = 1.23e-5;
        for (const Vec2 p : ring) text += fmt::format(", {:.4f} {:.4f}", p.x + off_ties, p.y + off_ties);
        found.insert(std::move(text));
    };
    for (const Lot& lot : parcels.lots)
        add(lot.shape.outer, fmt::format("lot of use {}", static_cast<int>(lot.land_use)));
    for (const Building& building : parcels.buildings)
        add(building.footprint, fmt::format("{} of {} m", name_of(building.use), building.height));
    return found;
}

std::string first_difference(const Texts& before, const Texts& after) {
    std::vector<std::string> changed;
    std::ranges::set_symmetric_difference(before, after, std::back_inserter(changed));
    return changed.empty() ? "" : changed.front();
}

// A street that winds a little, with a point every 25 m.
DrawnStreet winding(Vec2 from, Vec2 to) {
    const int steps = static_cast<int>(distance(from, to) / 25);
    DrawnStreet street;
    for (int step = 0; step <= steps; ++step) {
        const double aside = step % steps == 0 ? 0 : 6 * std::sin(step / 3.0);
        const Vec2 p = mix(from, to, static_cast<double>(step) / steps) + left_of(unit(to - from)) * aside;
        street.line.push_back(with_z(p, 0));
    }
    return street;
}

}  // namespace

TEST_CASE("A street that closes or parts a block changes no lot far from it, though it renumbers them all") {
    const Vec2 turn = direction(GENERATE(0.0, 0.6, pi / 4));
    const double width = GENERATE(90, 220, 500);  // A block, a large one, and one too large to be a block.
    const bool has_park = GENERATE(false, true);
    CAPTURE(turn.x, width, has_park);
    const auto at = [&](double x, double y) { return turned({x, y}, turn); };
    Site site;
    site.density = drawn_grid(3000, 100, [](Vec2) { return 7000; });
    site.bounds = bounds_of(site.density);
    const DrawnStreet added = winding(at(-600, 0), at(-600, width));
    const editing::Shape change(std::vector{at(-600, 0), at(-600, width)});
    const auto far_parcels = [&](const std::vector<DrawnStreet>& streets) {
        City city = drawn_city(streets);
        if (has_park) city.parks = {at(300, 45)};
        return parcels_beyond(150, change, make_parcels(city, site, {}, 1, ParcelDepth::buildings));
    };
    std::vector streets{winding(at(-600, 0), at(600, 0)), winding(at(600, 0), at(600, width)),
                        winding(at(600, width), at(-600, width))};
    const Texts before = far_parcels(streets);
    streets.push_back(added);
    std::ranges::reverse(streets);
    CHECK(first_difference(before, far_parcels(streets)) == "");
    CHECK(before.size() > 300);
}

TEST_CASE("Random runs of edits change no lot or building over 300 m away, unless they cut roads off") {
    check_property(3, [](Dice& dice) {
        const double side = dice.between(1500, 2200);
        const Maps maps = invent_maps(side, dice.key, side * side / 200);
        const Options options{.seed = dice.key};
        City city = generate(maps, {}, options);
        round_as_saved(city);
        Site site = make_site(maps, {.seed = options.seed});
        const Config config;
        const Editor editor(site, config, options);
        Parcels parcels = make_parcels(city, site, config, options.seed, ParcelDepth::buildings);
        for (int step = 0; step < 6; ++step) {
            const Edit edit = random_edit(dice, city);
            City edited = city;
            Site reshaped = site;
            std::string notes;
            try {
                editor.apply_all(edited, reshaped, {edit}, [&](std::string_view note) { notes += note; });
            } catch (const Error&) {
                continue;  // Which edits may be refused is tested with the roads.
            }
            city = std::move(edited);
            site = std::move(reshaped);
            const Parcels before =
                std::exchange(parcels, make_parcels(city, site, config, options.seed, ParcelDepth::buildings));
            if (notes.find("cut off") != std::string::npos || notes.find("arterial") != std::string::npos) continue;
            const editing::Shape shape = editing::Shape::of(edit);
            RC_ASSERT(first_difference(parcels_beyond(300, shape, before), parcels_beyond(300, shape, parcels)) == "");
        }
    });
}
