#include "write/picture/washes.hpp"

#include "geometry/filters.hpp"
#include "write/picture/palette.hpp"

namespace citygen::picture {
namespace {

constexpr double pixels_per_cell = 3;                   // More would add bytes and no detail.
constexpr int least_side = 256, population_side = 800;  // pixels
constexpr double faintest_tint = 20;                    // people per km²

constexpr double relief_blur = 0.6;        // In cells or pixels, whichever is larger. It calms a height model's noise.
constexpr double typical_slope = 0.3;      // Gentler land is exaggerated towards this,
constexpr double most_exaggeration = 3;    // but a plain must still look flat.
constexpr double steepness_shade = 0.3;    // Darkens slopes that the light only grazes, so that every ridge shows.
constexpr double least_height_span = 250;  // Metres from the lowest ground to the full upland tint.
constexpr Vec2 towards_light{-0.64, 0.77};

// Premultiplied, from 0 to 1.
struct Paint {
    double red = 0, green = 0, blue = 0, opacity = 0;

    void cover(Colour colour, double strength) {
        const double share = colour.opacity * strength;
        *this = {mix(red, colour.red(), share), mix(green, colour.green(), share), mix(blue, colour.blue(), share),
                 mix(opacity, 1, share)};
    }
    std::uint32_t packed() const {
        const auto byte = [](double value) { return static_cast<std::uint32_t>(floor_to_int(value * 255 + 0.5)); };
        return byte(opacity) << 24 | byte(red) << 16 | byte(green) << 8 | byte(blue);
    }
};

// An image of `paint_at(point)`, as fine as cells of `cell` metres deserve.
template <class PaintAt>
Image painted(const Frame& frame, double cell, int most_side, const PaintAt& paint_at) {
    const double side = std::max(frame.width, frame.height);
    const double wanted = std::max<double>(side * frame.scale / cell * pixels_per_cell, least_side);
    const double share = std::min({wanted, side, static_cast<double>(most_side)}) / side;
    Image image{
        static_cast<int>(std::ceil(frame.width * share)), static_cast<int>(std::ceil(frame.height * share)), {}};
    image.pixels.resize(static_cast<std::size_t>(image.width) * image.height);
    constexpr std::size_t rows_per_task = 16;
    parallel_for(image.height, rows_per_task, [&](std::size_t row) {
        const double y = mix(frame.bounds.high.y, frame.bounds.low.y, (row + 0.5) / image.height);
        for (int column = 0; column < image.width; ++column) {
            const double x = mix(frame.bounds.low.x, frame.bounds.high.x, (column + 0.5) / image.width);
            image.pixels[row * image.width + column] = paint_at(Vec2{x, y}).packed();
        }
    });
    return image;
}

struct Landform {
    double lowest = infinity, highest = -infinity, exaggeration = 1;
};

Landform survey(const Site& site, const Grid& height, const Box& bounds, double reach) {
    constexpr int samples = 96;  // Along each side.
    Landform form;
    double squared_slopes = 0, count = 0;
    for (int row = 0; row < samples; ++row) {
        for (int column = 0; column < samples; ++column) {
            const Vec2 p = bounds.low + Vec2{bounds.size().x * (column + 0.5), bounds.size().y * (row + 0.5)} / samples;
            form.lowest = std::min(form.lowest, sample(height, p));
            form.highest = std::max(form.highest, sample(height, p));
            if (site.to_water(p) < 0) continue;
            squared_slopes += squared_length(gradient(height, p, reach));
            ++count;
        }
    }
    form.highest = std::max(form.highest, form.lowest + least_height_span);
    if (squared_slopes > 0) {
        form.exaggeration = std::clamp(typical_slope / std::sqrt(squared_slopes / count), 1.0, most_exaggeration);
    }
    return form;
}

// From -1 in deep shade, through 0 on the flat, to 1 in full light.
double lighting(Vec2 slope) {
    const double light = -dot(slope, towards_light) - steepness_shade * length(slope);
    return light / std::sqrt(square(light) + square(2 * typical_slope));
}

}  // namespace

Image population_wash(const Site& site, const Frame& frame) {
    const double soft_edge = std::max(site.no_data.cell / 2, frame.scale);
    return painted(frame, site.density.cell, population_side, [&](Vec2 p) {
        Paint paint;
        paint.cover(palette::no_data, ramp(-site.to_no_data(p), -soft_edge, soft_edge));
        paint.cover(palette::people, ramp(std::sqrt(std::max(site.density_at(p), 0.0)), std::sqrt(faintest_tint),
                                          std::sqrt(densest_tint)));
        return paint;
    });
}

Image relief_wash(const Site& site, const Frame& frame) {
    const double reach = std::max(site.height.cell, frame.scale);
    const Grid height = blurred(site.height, relief_blur * reach);
    const Landform form = survey(site, height, frame.bounds, reach);
    return painted(frame, height.cell, picture_side, [&](Vec2 p) {
        const double light = lighting(gradient(height, p, reach) * form.exaggeration);
        Paint paint;
        paint.cover(palette::upland, ramp(sample(height, p), form.lowest, form.highest));
        paint.cover(light < 0 ? palette::shade : palette::sunlight, std::abs(light));
        return paint;
    });
}

}  // namespace citygen::picture
