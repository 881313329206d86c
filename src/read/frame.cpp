#include "read/frame.hpp"

#include "io/decimals.hpp"
#include "io/degrees.hpp"
#include "read/bbox.hpp"
#include "support/limits.hpp"

namespace citygen {
namespace {

constexpr double default_picture_width = 5000;  // metres
constexpr double slack = 1.001;                 // A map made at a limit may pass it slightly on the plane.

// To the decimals that GeoJSON output gives it, so that a file of ours names its plane exactly.
Georeference georeference_at(Vec2 degrees) {
    const auto rounded = [](double value) { return rounded_to<degree_decimals>(value) + 0.0; };
    return {rounded(nearest_repeat(degrees.x, 0, full_turn)), rounded(degrees.y)};
}

// Infinite if a point has no place on the plane.
Box centred_box_around(std::vector<Vec2> points, const Placement& placement) {
    placement.to_plane(points);
    if (!std::ranges::all_of(points, is_finite)) return centred_box({infinity, infinity});
    return centred_box(reach_of(box_of(points)) * 2);
}

// Meridians converge, so the site is the rectangle that fits within the box.
Frame frame_within(const Box& degrees, std::string_view what) {
    Frame frame = frame_over({degrees, Crs()});
    frame.is_cut = true;
    check_size(frame, what);
    std::vector<Vec2> points = samples_of(degrees);
    Placement{{}, Crs(), frame.plane}.to_plane(points);
    Vec2 half = frame.site.high;
    constexpr int last = samples_across - 1;
    for (int i = 0; i < samples_across; ++i) {
        half.x = std::min(half.x, points[i * samples_across + last].x);
        half.y = std::min({half.y, -points[i].y, points[last * samples_across + i].y});
    }
    // Round a pole there is no such rectangle.
    if (half.x > frame.site.high.x / 2 && half.y > frame.site.high.y / 2) frame.site = centred_box(half * 2);
    return frame;
}

Frame frame_of_picture(const Raster& raster, const MapFiles& files, const NoteSink& note) {
    if (files.bbox) return frame_of_bbox(*files.bbox);
    const double width = files.size.value_or(default_picture_width);
    if (!files.size) {
        tell(note, "{} has no georeference and is taken as {:g} m wide; --size sets that", raster.name(), width);
    }
    Frame frame = frame_over({centred_box({width, width * raster.rows / raster.columns})});
    check_size(frame, fmt::format("with --size {:g}, {}", width, raster.name()));
    return frame;
}

}  // namespace

Frame frame_over(const Region& region) {
    Frame frame{region};
    frame.map_crs = region.crs;
    frame.site = centred_box(region.box.size());
    if (!region.crs) return frame;
    const Vec2 centre = region.crs->to_degrees(region.box.centre());
    if (!is_finite(centre) || std::abs(centre.y) > pole) {
        throw Error(fmt::format("the map's coordinates, {}, do not fit the coordinate system that it names",
                                describe(region.box, std::nullopt)));
    }
    frame.georeference = georeference_at(centre);
    frame.plane = Crs::plane(*frame.georeference);
    frame.site = centred_box_around(samples_of(region.box), {{}, region.crs, frame.plane});
    return frame;
}

void check_not_too_large(const Frame& frame, std::string_view what) {
    if (std::max(frame.site.size().x, frame.site.size().y) <= max_site_side * slack) return;
    const char* advice = !frame.georeference ? "use a smaller map or --size"
                         : frame.is_cut      ? "choose a smaller --bbox"
                                             : "choose a part of it with --bbox W,S,E,N";
    throw Error(fmt::format("{} covers {}, but a site can be {:g} km across at most; {}", what, frame.description(),
                            max_site_side / 1000, advice));
}

void check_size(const Frame& frame, std::string_view what) {
    check_not_too_large(frame, what);
    const Vec2 size = frame.site.size();
    if (!(std::min(size.x, size.y) * slack >= min_site_side)) {
        throw Error(fmt::format("{} covers only {:.3g} by {:.3g} m, but a site must be {:g} m across at least", what,
                                size.x, size.y, min_site_side));
    }
}

Box bbox_within(const std::array<double, 4>& sides, const Region& map, std::string_view name) {
    const Box bbox = checked_bbox(sides);
    std::vector<Vec2> points = samples_of(map.box);
    map.crs->to_degrees(points);
    Box covered = in_degrees(map.box, *map.crs);
    constexpr double most_of_the_world = 300;  // degrees
    if (!std::ranges::all_of(points, is_finite) || covered.size().x > most_of_the_world) return bbox;
    const Vec2 shift{nearest_repeat(covered.centre().x, bbox.centre().x, full_turn) - covered.centre().x, 0};
    const Box shared = intersection(bbox, {covered.low + shift, covered.high + shift});
    if (has_area(shared)) return shared;
    const Box latitude_first{{bbox.low.y, bbox.low.x}, {bbox.high.y, bbox.high.x}};
    throw Error(fmt::format("{} covers {}, and --bbox lies outside it, at {}{}", name, describe(map.box, map.crs),
                            describe(bbox, Crs()),
                            covered.overlaps(latitude_first) ? "; give longitude first: west,south,east,north" : ""));
}

Frame frame_of_bbox(const std::array<double, 4>& bbox) { return frame_within(checked_bbox(bbox), "--bbox"); }

Frame frame_of_raster(const Raster& raster, const MapFiles& files, const NoteSink& note) {
    if (!raster.geotransform) return frame_of_picture(raster, files, note);
    if (files.size) tell(note, "--size is not used, since {} has a size of its own", raster.name());
    if (!files.bbox) {
        Frame frame = frame_over({raster.extent(), raster.crs});
        if (raster.crs) frame.site = centred_box_around(samples_of(raster.pixels()), place_raster(raster, frame));
        check_size(frame, raster.name());
        return frame;
    }
    if (!raster.crs) {
        throw Error(fmt::format("--bbox is in degrees, but {} has no coordinate system; {}", raster.name(),
                                how_to_assign_crs(raster)));
    }
    const Box degrees = bbox_within(*files.bbox, {raster.extent(), raster.crs}, raster.name());
    Frame frame = frame_within(degrees, fmt::format("within --bbox, {}", raster.name()));
    frame.map_crs = raster.crs;
    return frame;
}

Placement place_raster(const Raster& raster, const Frame& frame) {
    const Box& box = frame.region.box;
    Placement placement{{}, raster.crs, frame.plane};
    if (raster.geotransform) {
        placement.affine = *raster.geotransform;
    } else {
        placement.affine = {
            {box.low.x, box.high.y}, {box.size().x / raster.columns, 0}, {0, -box.size().y / raster.rows}};
        placement.crs = frame.region.crs;
    }
    placement.home_x = placement.affine(raster.pixels().centre()).x;
    if (!placement.crs) placement.affine.origin += -box.centre();
    return placement;
}

void refuse_apart(std::string_view name, const Region& region, const Frame& frame) {
    throw Error(fmt::format("{} does not overlap the site: it covers {}, and the site covers {}", name,
                            describe(region.box, region.crs), frame.description()));
}

}  // namespace citygen
