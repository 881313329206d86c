#include "scene/materials.hpp"

#include "citygen/config.hpp"
#include "support/chance.hpp"

namespace citygen::scenery {
namespace {

using Rgb = std::uint32_t;

constexpr Rgb asphalt = 0x48494c, white_paint = 0xe6e6e0, yellow_paint = 0xe0b840, white = 0xffffff;
constexpr Rgb kerbstone = 0xbdbab2, slab = 0xa5a198, slab_joint = 0x8c887f, glass = 0x44566a, window_frame = 0xe8e8e8;
constexpr double line_width = 0.14, edge_line_inset = 0.35;  // metres
constexpr double dash_share = 0.33;                          // of `marking_period`

constexpr std::array<double, 3> shares_of(Rgb colour) {
    return {(colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0, (colour & 0xff) / 255.0};
}

Rgb blend(Rgb from, Rgb to, double share) {
    Rgb blended = 0;
    for (int i = 0; i < 3; ++i)
        blended = blended << 8 | std::lround(255 * mix(shares_of(from)[i], shares_of(to)[i], share));
    return blended;
}

// `colour_at` takes u and v, from 0 to 1.
template <class Paint>
Texture painted(int width, int height, const Paint& colour_at) {
    Texture texture{width, height, {}};
    for (int row = 0; row < height; ++row) {
        for (int column = 0; column < width; ++column) {
            texture.pixels.push_back(colour_at((column + 0.5) / width, (row + 0.5) / height));
        }
    }
    return texture;
}

// Dashes between lanes. Main roads also have edge lines, and a double line between their directions.
Texture markings(double width, int lanes, bool main_road) {
    return painted(256, 32, [=](double u, double v) {
        const double x = u * width;
        const auto on_line = [&](double centre) { return std::abs(x - centre) < line_width / 2; };
        if (main_road && (on_line(edge_line_inset) || on_line(width - edge_line_inset))) return white_paint;
        for (int lane = 1; lane < lanes; ++lane) {
            const double border = width * lane / lanes;
            if (lanes > 2 && lane == lanes / 2) {
                if (on_line(border - line_width) || on_line(border + line_width)) return yellow_paint;
            } else if (on_line(border) && std::abs(v - 0.5) < dash_share / 2) {
                return white_paint;
            }
        }
        return asphalt;
    });
}

Texture zebra_stripes() {
    constexpr double stripe_width = 0.5, stripe_length = 0.9;  // shares of the texture
    return painted(32, 32, [](double u, double v) {
        return std::abs(u - 0.5) < stripe_width / 2 && std::abs(v - 0.5) < stripe_length / 2 ? white_paint : asphalt;
    });
}

// A kerbstone along u = 0, then slabs.
Texture paving() {
    constexpr int side = 128, slabs = 4;
    constexpr double kerb_share = 0.1, joint_share = 0.04;
    constexpr double darkest_slab = 0.3;  // of the way to the colour of a joint
    return painted(side, side, [](double u, double v) {
        if (u < kerb_share) return kerbstone;
        const double across = ramp(u, kerb_share, 1) * slabs, along = v * slabs;
        if (across - std::floor(across) < joint_share || along - std::floor(along) < joint_share) return slab_joint;
        return blend(slab, slab_joint,
                     uniform(cell_key(0, floor_to_int(across), floor_to_int(along)), 0, 0, darkest_slab));
    });
}

// Value noise that repeats, with `cells` to a side.
double mottle(double u, double v, int cells) {
    const int column = floor_to_int(u * cells), row = floor_to_int(v * cells);
    const auto at = [&](int x, int y) { return uniform(cell_key(cells, (column + x) % cells, (row + y) % cells), 0); };
    const double east = u * cells - column;
    return mix(mix(at(0, 0), at(1, 0), east), mix(at(0, 1), at(1, 1), east), v * cells - row);
}

Texture grass() {
    constexpr Rgb lush = 0x587a3e, dry = 0x7d9352;
    return painted(128, 128, [](double u, double v) {
        return blend(lush, dry, (mottle(u, v, 11) + mottle(u, v, 29) + mottle(u, v, 64)) / 3);
    });
}

// One window in a white wall, with its width and height as shares of the bay and the storey.
Texture window(double width, double height) {
    constexpr double frame = 0.025, middle = 0.46;
    return painted(64, 64, [=](double u, double v) {
        const double outside = std::max(std::abs(u - 0.5) - width / 2, std::abs(v - middle) - height / 2);
        if (outside < 0) return glass;
        return outside < frame ? window_frame : white;
    });
}

Material plain(const char* name, Rgb colour, Texture texture = {}) {
    return {.name = name, .colour = shares_of(colour), .texture = std::move(texture)};
}

}  // namespace

std::vector<Material> level_materials(const Config& config) {
    return {
        plain("road_highway", white, markings(config.highways.width, config.highways.lanes, true)),
        plain("road_arterial", white, markings(config.arterials.width, config.arterials.lanes, true)),
        plain("road_street", white, markings(config.streets.width, config.streets.lanes, false)),
        plain("road_junction", asphalt),
        plain("road_crossing", white, zebra_stripes()),
        plain("pavement", white, paving()),
        plain("kerb", kerbstone),
        plain("concrete", 0xaaa79f),
        {.name = "tunnel", .colour = shares_of(0xb5aa92), .glow = 0.25},
        plain("terrain", white, grass()),
        {.name = "water", .colour = shares_of(0x2f6482), .roughness = 0.25},
        plain("wall_cream", 0xe9e0cc, window(0.36, 0.42)),
        plain("wall_ochre", 0xd9b886, window(0.36, 0.42)),
        plain("wall_brick", 0xb9836c, window(0.36, 0.42)),
        plain("wall_commercial", 0xcfcac0, window(0.66, 0.48)),
        plain("wall_tower", 0xb4c2cf, window(0.88, 0.62)),
        plain("roof_tiles", 0x9c5540),
        plain("roof_flat", 0x85837f),
    };
}

}  // namespace citygen::scenery
