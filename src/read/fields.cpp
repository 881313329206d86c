#include "read/fields.hpp"

#include "geometry/grid.hpp"
#include "read/limits.hpp"

namespace citygen {
namespace {

// What the values of a mask or a weight map are like.
struct Marks {
    float highest = 0, lowest_above_zero = std::numeric_limits<float>::infinity();
    bool whole_numbers = true;
    bool has_gaps = false;

    void screen(std::span<float> values) {
        for (const float value : values) {
            has_gaps |= std::isnan(value);
            if (!(value > 0)) continue;
            highest = std::max(highest, value);
            lowest_above_zero = std::min(lowest_above_zero, value);
            whole_numbers &= value == static_cast<float>(static_cast<std::int64_t>(value));
        }
    }
};

Excerpt read_marks(const Raster& raster, const Frame& frame, double finest_cell, Marks& marks, const NoteSink& note) {
    const Reading reading{.fade = true, .screen = [&](std::span<float> values) { marks.screen(values); }};
    Excerpt excerpt = read_excerpt(raster, frame, finest_cell, reading);
    tell_of_pixels(raster, excerpt.tally, note);
    check_coverage(raster, frame, {}, note);
    return excerpt;
}

// `share` turns a value that is not NaN into one from 0 to 1.
template <class Share>
Grid shares_of(Excerpt excerpt, const Share& share) {
    for (Cells& cells : excerpt.parts) {
        for (float& value : cells.values) value = std::isnan(value) ? 0 : std::clamp<float>(share(value), 0, 1);
    }
    Grid grid = interpolated(std::move(excerpt));
    std::ranges::replace_if(
        grid.values, [](float value) { return std::isnan(value); }, 0.0F);
    return grid;
}

}  // namespace

Grid read_mask(const Raster& raster, const Frame& frame, const NoteSink& note) {
    constexpr float lowest_percentage = 50;  // Whole numbers that stay under this are classes, such as lake and river.
    Marks marks;
    Excerpt excerpt = read_marks(raster, frame, finest_field_cell, marks, note);
    const bool black_on_clear = raster.is_picture && marks.has_gaps && marks.highest == 0;
    const float full = marks.whole_numbers && marks.highest < lowest_percentage ? 1 : marks.highest;
    if (!raster.is_picture && full > 1 && marks.lowest_above_zero <= full / 2) {
        tell(note, "{} holds values up to {:g}, and is taken to mark where they are over {:g}", raster.name(), full,
             full / 2);
    }
    Grid mask = shares_of(std::move(excerpt), [&](float value) { return black_on_clear ? 1 : value / full; });
    if (std::ranges::any_of(mask.values, [](float value) { return value > 0.5; })) return mask;
    tell(note, "{} marks nothing on the site; a mask is white, or not 0, where it applies", raster.name());
    return {};
}

Grid read_weights(const Raster& raster, const Frame& frame, const NoteSink& note) {
    Marks marks;
    Excerpt excerpt = read_marks(raster, frame, finest_population_cell, marks, note);
    const float full = std::max(marks.highest, 1.0F);
    if (marks.highest == 0) tell(note, "{} is 0 all over the site, so it changes nothing", raster.name());
    if (full > 1) tell(note, "the highest value of {}, {:g}, is taken as a weight of 1", raster.name(), full);
    return shares_of(std::move(excerpt), [&](float value) { return value / full; });
}

void tell_of_pixels(const Raster& raster, const PixelTally& tally, const NoteSink& note) {
    constexpr double noticeable_share = 0.01;
    if (tally.undeclared > 0) {
        tell(note, "{} has impossible values in {} of its cells, which are taken as no data", raster.name(),
             tally.undeclared);
    }
    if (tally.coloured > noticeable_share * tally.all) {
        tell(note, "{} is in colour, and only its brightness is read: white is the most and black the least",
             raster.name());
    }
}

double check_coverage(const Raster& raster, const Frame& frame, const Grid& within, const NoteSink& note) {
    constexpr double nearly_all = 0.97;
    if (!raster.geotransform) return 1;
    std::vector<Vec2> points =
        samples_of({frame.site.low * (1 - 1.0 / samples_across), frame.site.high * (1 - 1.0 / samples_across)});
    if (!within.empty()) std::erase_if(points, [&](Vec2 point) { return std::isnan(value_at(within, point)); });
    if (points.empty()) return 1;
    place_raster(raster, frame).from_plane(points);
    const auto reached = std::ranges::count_if(points, [&](Vec2 point) { return raster.pixels().contains(point); });
    const double share = static_cast<double>(reached) / points.size();
    if (share < nearly_all) {
        tell(note, "{} reaches only {:.0f}% of the site: it covers {}, and the site covers {}", raster.name(),
             share * 100, describe(raster.extent(), raster.crs), frame.description());
    }
    return share;
}

}  // namespace citygen
