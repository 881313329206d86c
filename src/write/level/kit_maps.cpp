#include "write/level/kit_maps.hpp"

#include <gdal.h>

#include "io/gdal.hpp"
#include "io/text.hpp"
#include "support/parallel.hpp"
#include "write/output_file.hpp"
#include "write/picture/image.hpp"

namespace citygen::kit {
namespace {

constexpr double range_step = 16;  // Metres. Unreal's Z scale is then a short number.
constexpr std::size_t rows_per_task = 8;

using Row = std::vector<std::uint16_t>;

// In the order of the engine's file.
std::vector<float> sample_heights(const Lattice& lattice, bool south_first,
                                  const std::function<double(Vec2)>& height_at) {
    const int side = lattice.side;
    std::vector<float> heights(static_cast<std::size_t>(side) * side);
    parallel_for(side, rows_per_task, [&](std::size_t line) {
        const int row = south_first ? side - 1 - static_cast<int>(line) : static_cast<int>(line);
        for (int column = 0; column < side; ++column) {
            heights[line * side + column] = static_cast<float>(height_at(lattice.position(column, row)));
        }
    });
    return heights;
}

HeightRange range_of(const std::vector<float>& heights) {
    const auto [lowest, highest] = std::ranges::minmax(heights);
    const double low = std::floor(lowest) + 0.0;  // Never -0.
    return {low, low + (std::floor((highest - low) / range_step) + 1) * range_step};
}

// Little-endian, with no header.
void write_raw(int side, const std::function<Row(int)>& row_at, const std::filesystem::path& file) {
    OutputFile out(file);
    for (int row = 0; row < side; ++row) {
        std::string bytes;
        for (const std::uint16_t value : row_at(row)) {
            bytes += static_cast<char>(value & 0xff);
            bytes += static_cast<char>(value >> 8);
        }
        out.write(bytes);
    }
    out.close();
}

void write_grey16_png(int side, const std::function<Row(int)>& row_at, const std::filesystem::path& file) {
    const std::string failure = "cannot write " + utf8(file.filename());
    const GdalScope gdal;
    const Dataset image(GDALCreate(gdal_driver("MEM"), "", side, side, 1, GDT_UInt16, nullptr));
    if (!image) gdal.fail(failure);
    for (int row = 0; row < side; ++row) {
        const CPLErr result = GDALRasterIO(GDALGetRasterBand(image.get(), 1), GF_Write, 0, row, side, 1,
                                           row_at(row).data(), side, 1, GDT_UInt16, 0, 0);
        if (result != CE_None) gdal.fail(failure);
    }
    std::array<const char*, 2> options{"ZLEVEL=2", nullptr};  // Low bits are noise, so more effort gains little.
    Dataset png(GDALCreateCopy(gdal_driver("PNG"), utf8(file).c_str(), image.get(), TRUE,
                               const_cast<char**>(options.data()), nullptr, nullptr));
    if (!png) gdal.fail(failure);
    png.reset();
    gdal.check(failure);
}

}  // namespace

HeightRange write_height_map(KitEngine engine, const Lattice& lattice, const std::function<double(Vec2)>& height_at,
                             const std::filesystem::path& file) {
    const Conventions& conventions = conventions_of(engine);
    const std::vector<float> heights = sample_heights(lattice, conventions.south_first, height_at);
    const HeightRange range = range_of(heights);
    const double values_per_metre = conventions.full_scale / (range.high - range.low);
    const auto row_at = [&](int row) {
        Row values(lattice.side);
        for (std::size_t column = 0; column < values.size(); ++column) {
            const double height = heights[row * values.size() + column];
            values[column] = static_cast<std::uint16_t>((height - range.low) * values_per_metre);
        }
        return values;
    };
    (engine == KitEngine::unreal ? write_grey16_png : write_raw)(lattice.side, row_at, file);
    return range;
}

void write_road_mask(const City& city, const Lattice& lattice, const std::filesystem::path& file) {
    // Cairo saves a surface of coverage alone as a grey PNG.
    const Surface surface = blank_surface(CAIRO_FORMAT_A8, lattice.side, lattice.side);
    const Context context = context_on(surface);
    cairo_t* cairo = context.get();
    const double origin = lattice.reach() / lattice.spacing + 0.5;  // A sample is the centre of its pixel.
    cairo_translate(cairo, origin, origin);
    cairo_scale(cairo, 1 / lattice.spacing, -1 / lattice.spacing);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    for (const Street& street : city.streets) {
        if (street.structure != Structure::ground) continue;
        for (const Vec3& point : city.line(street)) cairo_line_to(cairo, point.x, point.y);
        cairo_set_line_width(cairo, street.width);
        cairo_stroke(cairo);
    }
    write_file(file, encode_png(surface));
}

}  // namespace citygen::kit
