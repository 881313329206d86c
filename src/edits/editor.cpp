#include "edits/editor.hpp"

#include <fmt/core.h>

#include "citygen/error.hpp"
#include "edits/checks.hpp"
#include "edits/clearing.hpp"
#include "edits/land.hpp"
#include "edits/new_roads.hpp"
#include "edits/park_road.hpp"
#include "edits/parts.hpp"
#include "edits/precision.hpp"
#include "edits/regrowth.hpp"
#include "edits/rejoining.hpp"
#include "edits/tidying.hpp"
#include "finish/roads.hpp"
#include "geometry/cells.hpp"
#include "plan/plan.hpp"
#include "settings/check.hpp"
#include "site/land_history.hpp"
#include "site/window.hpp"
#include "support/progress.hpp"

namespace citygen {
namespace {

using namespace editing;

// The preset's layout, with the city's own kinds of road.
Config with_preset(const Config& own, const std::string& name) {
    Config config = preset(name);
    const auto keep = [](auto& group, const auto& from) {
        std::tie(group.max_grade, group.width, group.lanes) = std::tie(from.max_grade, from.width, from.lanes);
    };
    keep(config.highways, own.highways);
    keep(config.arterials, own.arterials);
    keep(config.streets, own.streets);
    config.grid = own.grid;
    config.roadworks.enabled &= own.roadworks.enabled;
    config.roadworks.side = own.roadworks.side;
    return config;
}

Sowing sowing_for(const Task& task, const std::vector<Vec2>& hubs, const Options& options) {
    const Edit& edit = task.edit;
    Sowing sowing{task.site, hubs, task.config, options};
    sowing.fills_shape = edit.kind == EditKind::regrow || edit.kind == EditKind::people;
    if (!sowing.fills_shape) sowing.config.streets.parks = 0;
    if (edit.kind != EditKind::regrow) return sowing;
    const Vec2 corner = task.shape.box().low;
    const Key of_place = cell_key(options.seed, floor_to_int(corner.x), floor_to_int(corner.y));
    // The city's own seed must give new streets too.
    sowing.options.seed = edit.seed ? child_key(*edit.seed, 0) : of_place;
    if (edit.preset.empty()) return sowing;
    sowing.config = with_preset(task.config, edit.preset);
    sowing.follows_maps = false;
    return sowing;
}

std::uint32_t name_in(City& city, const std::string& name) {
    const auto found = std::ranges::find(city.names, name);
    if (found != city.names.end()) return static_cast<std::uint32_t>(found - city.names.begin());
    city.names.push_back(name);
    return static_cast<std::uint32_t>(city.names.size() - 1);
}

// Streets grow from a road, so people on open land get one first: to the dry place that lies deepest in their area.
double build_access(RoadMap& map, const Task& task) {
    constexpr double longest = 5000, served = 15, dry = 30, across = 24;  // metres, but for the last
    const Shape& shape = task.shape;
    for (const WayId id : map.ways_in(shape.box().grown(served))) {
        const Line& line = map.way(id).line;
        for (std::size_t i = 1; i < line.size() && map.way(id).is_joinable(); ++i) {
            if (shape.is_near(xy(line[i - 1]), xy(line[i]), served)) return 0;
        }
    }
    const Grid depth = grid_of(shape.box(), length(shape.box().size()) / across, [&](Vec2 p) {
        const Site& site = task.site;
        const bool is_fit = site.bounds.grown(-dry).contains(p) && site.density_at(p) >= least_built_density &&
                            std::min(site.to_water(p), site.to_obstacle(p)) > dry;
        return is_fit ? -shape.distance_to(p) : 0;
    });
    const auto deepest = std::ranges::max_element(depth.values);
    if (*deepest <= 0) return 0;
    const Vec2 start = as_saved(cell_centre(depth, deepest - depth.values.begin()));
    return build_link(map, {{start}, longest, [](WayId) { return true; }}, task.site, task.config);
}

std::string length_text(double metres) {
    return metres < 1000 ? fmt::format("{:.0f} m", metres) : fmt::format("{:.1f} km", metres / 1000);
}

void tell_of(const SideEffects& effects, const RoadMap& map, const Task& task, const NoteSink& note) {
    const auto tell = [&](double metres, std::string_view what) {
        if (metres > 0) note(fmt::format("{}: {} of {}", task.edit.label, length_text(metres), what));
    };
    const bool regrows = task.edit.kind == EditKind::regrow || task.edit.kind == EditKind::people;
    tell(effects.skirting, "new street runs round the park");
    tell(effects.linked, "new street joins what would be cut off");
    tell(regrows ? 0 : effects.kept, "road stays, as the only way to other streets");
    tell(effects.dropped, "road was cut off, and is dropped");
    tell(effects.promoted, "street is now an arterial, to keep the main roads joined");
    tell(effects.demoted, "main road was cut off from the others, and is now a street");
    tell(effects.apart, "main road joins no other; to join them, draw it on to one");
    tell(effects.two_way, "the one-way road would be a trap, and is two-way");
    const auto is_changed = [](const Joint& joint) { return joint.is_touched; };
    if (!shapes_land(task.edit.kind) && std::ranges::none_of(map.joints(), is_changed))
        note(fmt::format("{}: no road changes, since {}", task.edit.label,
                         task.edit.kind == EditKind::remove   ? "it touches none"
                         : task.edit.kind == EditKind::regrow ? "it has no streets, and no people or room for any"
                                                              : "it is too short"));
}

// Where the land has new streets, its parks are those that they left open.
void renew_parks(City& city, const Harvest& harvest, const Sowing& sowing, const Task& task) {
    std::erase_if(city.parks, [&](Vec2 park) {
        return task.edit.kind != EditKind::remove && task.shape.distance_to(park) < 0 &&
               (sowing.fills_shape || task.edit.kind == EditKind::water);
    });
    city.parks.insert(city.parks.end(), harvest.parks.begin(), harvest.parks.end());
    if (city.attribution.find(harvest.attribution) == std::string::npos)
        city.attribution += (city.attribution.empty() ? "" : "; ") + harvest.attribution;
}

struct Outcome {
    RoadMap map;
    SideEffects effects;
    Harvest harvest;
};

// New streets mostly take up what the clearing has cut off. Where they do not, it starts again with less cleared.
Outcome repaired(RoadMap cleared, SideEffects at_start, const Task& task, const Sowing& sowing) {
    for (;;) {
        RoadMap map = cleared;
        SideEffects effects = at_start;
        if (task.edit.kind == EditKind::water) bridge_over(map, task.shape);
        if (sowing.fills_shape) effects.linked += build_access(map, task);
        Harvest harvest = task.edit.kind == EditKind::remove ? Harvest{} : regrow(map, task.shape, sowing);
        link_cut_off_parts(map, task, effects);
        if (const double restored = restore_routes(cleared, map, task); restored > 0) {
            at_start.kept += restored;
            continue;
        }
        drop_cut_off_parts(map, task, effects);
        trim_dead_ends(map, task.shape);
        rejoin_main_roads(map, task, effects);
        smooth_bends(map);
        return {std::move(map), effects, std::move(harvest)};
    }
}

RoadMap marked_map(const City& city) {
    RoadMap map(city);
    mark_parts(map);
    return map;
}

// Nothing, unless it leaves the roads far from the park as they were.
std::optional<Outcome> with_park_road(const City& city, const Task& task, const Sowing& sowing) {
    RoadMap map = marked_map(city);
    SideEffects effects;
    try {
        effects.skirting = clear_for_park_road(map, task);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return std::nullopt;
    }
    Outcome outcome = repaired(std::move(map), effects, task, sowing);
    if (outcome.effects.reach_far() || outcome.effects.kept > 0) return std::nullopt;
    return outcome;
}

void change_roads(City& city, const Task& task, const Sowing& sowing, const NoteSink& note) {
    const Edit& edit = task.edit;
    RoadMap cleared = marked_map(city);
    if (edit.kind == EditKind::road) {
        ExistingRoad road = edit.road;
        road.line = edit.line;
        build_drawn_road(cleared, road, name_in(city, road.name), task.site, task.config);
    } else {
        clear_for(cleared, edit.kind, task.shape);
    }
    Outcome outcome = repaired(std::move(cleared), {}, task, sowing);
    if (edit.kind == EditKind::park && outcome.effects.reach_far()) {
        if (auto better = with_park_road(city, task, sowing)) outcome = std::move(*better);
    }
    outcome.map.store_in(city);
    if (city.streets.empty()) throw Error("it would leave no road at all");
    renew_parks(city, outcome.harvest, sowing, task);
    if (note) tell_of(outcome.effects, outcome.map, task, note);
}

}  // namespace

Editor::Editor(const Site& site, const Config& config, const Options& options)
    : config_(config), options_{.seed = options.seed, .engine = options.engine} {
    const Site without_examples = window_of(site, site.bounds);
    const Plan plan(without_examples, config, options.seed, {}, Network(Box{{}, {}}));
    hubs_ = plan.patterns.hubs();
    parks_ = plan.demand.parks;
}

City Editor::apply(City city, const Edit& edit, const Site& site, const NoteSink& note) const {
    const Task task{edit, Shape::of(edit), site, config_};
    try {
        change_roads(city, task, sowing_for(task, hubs_, options_), note);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", edit.label, error.what()));
    }
    number_roads(city);
    round_as_saved(city);
    return city;
}

void Editor::apply_all(City& city, Site& site, const std::vector<Edit>& edits, const NoteSink& note) const {
    const auto count = static_cast<double>(edits.size());
    double done = 0;
    for (const Edit& edit : checked_edits(edits, site.bounds)) {
        const ProgressStage stage(done / count, (done + 1) / count);
        reshape_land(site, edit);
        city = apply(std::move(city), edit, site, note);
        ++done;
    }
}

void replay_land_edits(Site& site, const std::vector<Edit>& edits) {
    for (const Edit& edit : checked_edits(edits, site.bounds)) reshape_land(site, edit);
}

EditedCity edit_city(EditedCity city, const std::vector<Edit>& edits, Maps maps, const Config& config,
                     const Options& options) {
    check_config(config);
    check_city(city.city);
    const auto edit = [&] {
        constexpr double prepared = 0.5;  // A share of the time, roughly.
        std::optional<ProgressStage> stage(std::in_place, 0, prepared);
        Site site = make_site(std::move(maps), {.seed = options.seed});
        if (site.has_heights() != city.city.has_heights)
            throw Error("only one of the city and the maps has heights; give the maps that it was generated from");
        const Editor editor(site, config, options);
        replay_land_edits(site, city.land_edits);
        round_as_saved(city.city);
        stage.emplace(prepared, 1);
        editor.apply_all(city.city, site, edits, options.note);
        if (site.history) city.land_edits = site.history->edits;
    };
    with_threads(options.threads, [&] { with_progress(options.progress, edit); });
    return city;
}

}  // namespace citygen
