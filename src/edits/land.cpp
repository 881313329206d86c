#include "edits/land.hpp"

#include "edits/checks.hpp"
#include "edits/shape.hpp"
#include "geometry/cells.hpp"
#include "geometry/ring.hpp"
#include "site/areas.hpp"
#include "site/land_history.hpp"

namespace citygen {
namespace {

using editing::Shape;

void set_people(Site& site, const Shape& shape, double density) {
    const double fade = site.density.cell / 2;
    for_cells_in(site.density, shape.box().grown(fade), [&](std::size_t cell, Vec2 p) {
        float& value = site.density.values[cell];
        const double wanted = mix(density, value, ramp(shape.distance_to(p), -fade, fade));
        if (site.to_water(p) > 0) site.people += (wanted - value) * square(site.density.cell / 1000);
        value = static_cast<float>(wanted);
    });
    site.people = std::max(site.people, 0.0);
    if (site.no_data.empty() || density == 0) return;
    for_cells_in(site.no_data, shape.box().grown(site.no_data.cell), [&](std::size_t cell, Vec2 p) {
        site.no_data.values[cell] = std::max(site.no_data.values[cell], static_cast<float>(-shape.distance_to(p)));
    });
}

// A little under the lowest point of its shore, unless that is on other water, whose level it then takes.
double water_level(const Site& site, const Ring& shore) {
    constexpr double freeboard = 1;  // metres
    double level = infinity;
    for (const Vec2 p : subdivided(shore, site.height.cell))
        level = std::min(level, site.height_at(p) - (site.to_water(p) > 0 ? freeboard : 0));
    return std::max<double>(level, std::ranges::min(site.height.values));
}

void dig(Site& site, const Polygon& area, const Shape& shape) {
    const double level = water_level(site, area.outer);
    const double flat = site.height.cell / 2, bank = std::clamp(2 * site.height.cell, 30.0, 90.0);  // metres
    for_cells_in(site.height, shape.box().grown(flat + bank), [&](std::size_t cell, Vec2 p) {
        float& value = site.height.values[cell];
        value = std::min(value, static_cast<float>(mix(level, value, ramp(shape.distance_to(p), flat, flat + bank))));
    });
}

void flood(Site& site, const Polygon& area, const Shape& shape) {
    constexpr double exact_within = 200;  // metres; further off, the way to its box will do
    if (site.has_heights()) dig(site, area, shape);
    if (site.shore.empty()) site.shore = grid_over(site.bounds, cell_for_polygons(site.bounds), Site::far_away);
    const Box& box = shape.box();
    fill(site.shore, [&](Vec2 p) {
        const double to_box =
            distance(p, {std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y)});
        return std::min<double>(value_at(site.shore, p), to_box < exact_within ? shape.distance_to(p) : to_box);
    });
}

}  // namespace

void reshape_land(Site& site, const Edit& edit) {
    if (!shapes_land(edit.kind)) return;
    LandHistory history = site.history ? *site.history : LandHistory{};
    history.edits.push_back(edit);
    const Shape shape(edit.area);
    if (edit.kind == EditKind::people) set_people(site, shape, edit.density);
    if (edit.kind == EditKind::water) flood(site, edit.area, shape);
    if (edit.kind == EditKind::park) history.parks.push_back(edit.area);
    site.history = std::make_shared<const LandHistory>(std::move(history));
}

}  // namespace citygen
