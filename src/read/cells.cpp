#include "read/cells.hpp"

#include <gdal.h>

#include <array>
#include <cstdint>
#include <utility>

namespace citygen {
namespace {

constexpr float absurdly_large = 1e15F;  // Infinities, and the ends of the float range however they were rounded.
constexpr int pixels_per_strip = 1 << 18;

// What fills the gaps of a file of wide integers that declares nothing.
float customary_no_data(const Raster& raster, GDALRasterBandH band) {
    if (raster.is_picture) return no_data;
    switch (GDALGetRasterDataType(band)) {
        case GDT_Int16: return std::numeric_limits<std::int16_t>::min();
        case GDT_UInt16: return std::numeric_limits<std::uint16_t>::max();
        case GDT_Int32: return static_cast<float>(std::numeric_limits<std::int32_t>::max());
        case GDT_UInt32: return static_cast<float>(std::numeric_limits<std::uint32_t>::max());
        default: return no_data;
    }
}

// Reads whole rows of a window as single values.
class StripReader {
public:
    StripReader(const Raster& raster, const Window& window, const Reading& reading, PixelTally& tally)
        : raster_(raster), window_(window), reading_(reading), tally_(tally) {}

    void read(int first_row, std::span<float> values) {
        first_row_ = first_row;
        read_band(band(1), values);
        if (raster_.is_rgb) {
            mix_colours(values);
        } else if (GDALGetMetadataItem(band(1), "PIXELTYPE", "IMAGE_STRUCTURE")) {
            restore_sign(values);
        }
        if (!raster_.is_rgb || !reading_.colour) {
            mark_no_data(values);
            GDALColorTableH palette =
                raster_.is_picture || reading_.colour ? GDALGetRasterColorTable(band(1)) : nullptr;
            palette ? look_up(palette, values) : scale(values);
        }
        apply_masks(values);
        tally_.all += values.size();
        forget_finished_blocks(window_.top + first_row + static_cast<int>(values.size() / window_.columns));
    }

private:
    GDALRasterBandH band(int number) const { return GDALGetRasterBand(raster_.source.dataset.get(), number); }
    int band_count() const { return GDALGetRasterCount(raster_.source.dataset.get()); }

    void read_band(GDALRasterBandH from, std::span<float> values) const {
        const GdalScope gdal;
        const int rows = static_cast<int>(values.size() / window_.columns);
        const CPLErr result = GDALRasterIO(from, GF_Read, window_.left, window_.top + first_row_, window_.columns, rows,
                                           values.data(), window_.columns, rows, GDT_Float32, 0, 0);
        if (result != CE_None || gdal.failed()) gdal.fail(raster_.source.cannot_read(), damaged);
    }

    std::span<const float> read_spare(GDALRasterBandH from, std::size_t size, std::size_t slot = 0) {
        spare_[slot].resize(size);
        read_band(from, spare_[slot]);
        return spare_[slot];
    }

    // Rec. 601 luma, arranged so that a grey keeps its exact value.
    static float brightness(float red, float green, float blue) {
        constexpr float green_weight = 0.587F, blue_weight = 0.114F;
        return red + green_weight * (green - red) + blue_weight * (blue - red);
    }

    Colour counted(Colour colour) {
        tally_.coloured += colour.is_coloured();
        tally_.blue += colour.is_blue();
        tally_.white += colour.is_white();
        return colour;
    }

    void mix_colours(std::span<float> values) {
        const auto green = read_spare(band(2), values.size(), 0), blue = read_spare(band(3), values.size(), 1);
        const auto to_bytes = static_cast<float>(Colour::full / std::max(raster_.white, 1.0));
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Colour colour = counted({values[i] * to_bytes, green[i] * to_bytes, blue[i] * to_bytes});
            values[i] = reading_.colour ? reading_.colour(colour) : brightness(values[i], green[i], blue[i]);
        }
    }

    // Before version 3.7, GDAL hands over signed bytes as unsigned ones.
    static void restore_sign(std::span<float> values) {
        for (float& value : values) value = static_cast<std::int8_t>(static_cast<std::uint8_t>(value));
    }

    void mark_no_data(std::span<float> values) {
        int is_declared = 0;
        const double stated = GDALGetRasterNoDataValue(band(1), &is_declared);
        const float declared = is_declared && std::abs(stated) < absurdly_large ? static_cast<float>(stated) : no_data;
        const float customary = is_declared ? no_data : customary_no_data(raster_, band(1));
        std::size_t undeclared = 0;
        for (float& value : values) {
            undeclared += value == customary;
            value = value == declared || value == customary || std::abs(value) > absurdly_large ? no_data : value;
        }
        tally_.undeclared += undeclared;
    }

    void scale(std::span<float> values) const {
        const double factor = raster_.is_picture ? 1 / raster_.white : GDALGetRasterScale(band(1), nullptr);
        const double offset = raster_.is_picture ? 0 : GDALGetRasterOffset(band(1), nullptr);
        if (factor == 1 && offset == 0) return;
        for (float& value : values) value = static_cast<float>(value * factor + offset);
    }

    float behind(float value, double opacity) const {
        if (opacity <= 0) return no_data;
        return reading_.fade && raster_.is_picture ? static_cast<float>(value * opacity) : value;
    }

    void look_up(GDALColorTableH palette, std::span<float> values) {
        for (float& value : values) {
            const GDALColorEntry* entry = value >= 0 ? GDALGetColorEntry(palette, static_cast<int>(value)) : nullptr;
            value = no_data;
            if (!entry) continue;
            const Colour colour = counted({1.0F * entry->c1, 1.0F * entry->c2, 1.0F * entry->c3});
            const float shade = brightness(colour.red, colour.green, colour.blue) / Colour::full;
            value = behind(reading_.colour ? reading_.colour(colour) : shade, entry->c4 / Colour::full);
        }
    }

    void apply_masks(std::span<float> values) {
        GDALRasterBandH last = band(band_count());
        const bool has_alpha = band_count() > 1 && GDALGetRasterColorInterpretation(last) == GCI_AlphaBand;
        // A mask that only repeats the no-data value is not worth reading.
        const int flags = GDALGetMaskFlags(band(1));
        if (!has_alpha && (flags == GMF_ALL_VALID || flags == GMF_NODATA)) return;
        const auto cover = read_spare(has_alpha ? last : GDALGetMaskBand(band(1)), values.size());
        const double opaque = has_alpha && raster_.white > 0 ? raster_.white : 1;
        for (std::size_t i = 0; i < values.size(); ++i) values[i] = behind(values[i], std::min(cover[i] / opaque, 1.0));
    }

    // Left alone, GDAL's cache would come to hold a second copy of the map.
    void forget_finished_blocks(int next_row) {
        int block_columns = 0, block_rows = 0;
        GDALGetBlockSize(band(1), &block_columns, &block_rows);
        const bool starts_block = next_row % block_rows == 0;
        if (!starts_block && next_row < window_.top + window_.rows) return;
        for (int number = 1; number <= band_count(); ++number) GDALFlushRasterCache(band(number));
    }

    const Raster& raster_;
    Window window_;
    const Reading& reading_;
    PixelTally& tally_;
    int first_row_ = 0;
    std::array<std::vector<float>, 2> spare_;
};

// The rows of the next strip. It ends where a row of the file's blocks ends, if one does within reach.
int strip_rows(const Raster& raster, const Window& window, int first_row) {
    int block_columns = 0, block_rows = 0;
    GDALGetBlockSize(GDALGetRasterBand(raster.source.dataset.get(), 1), &block_columns, &block_rows);
    const int most = std::max(1, pixels_per_strip / raster.columns);
    const int past_block = (window.top + first_row + most) % block_rows;
    return std::min(past_block < most ? most - past_block : most, window.rows - first_row);
}

// Merges rows of pixels into rows of cells.
class Merger {
public:
    Merger(Cells& cells, bool sum) : cells_(cells), sum_(sum), totals_(cells.columns), counts_(cells.columns) {}

    void add(std::span<const float> pixels) {
        for (std::size_t column = 0; column < totals_.size(); ++column) {
            const std::size_t first = column * cells_.across;
            for (const float value :
                 pixels.subspan(first, std::min<std::size_t>(cells_.across, pixels.size() - first))) {
                if (std::isnan(value)) continue;
                totals_[column] += value;
                ++counts_[column];
            }
        }
        if (++rows_ % cells_.down == 0 || rows_ == cells_.window.rows) finish_row();
    }

private:
    void finish_row() {
        for (std::size_t column = 0; column < totals_.size(); ++column) {
            const double total = std::exchange(totals_[column], 0);
            const int count = std::exchange(counts_[column], 0);
            cells_.values.push_back(count == 0 ? no_data : static_cast<float>(sum_ ? total : total / count));
        }
    }

    Cells& cells_;
    bool sum_;
    std::vector<double> totals_;
    std::vector<int> counts_;
    int rows_ = 0;
};

}  // namespace

Cells read_cells(const Raster& raster, const Window& window, int across, int down, const Reading& reading,
                 PixelTally& tally) {
    const GdalScope quiet;
    // Or the missing part of a cut-off file would come out grey, or as zeros.
    const GdalOption strict_jpeg("GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE");
    const GdalOption strict_png("GDAL_PNG_WHOLE_IMAGE_OPTIM", "NO");

    Cells cells{window, across, down, (window.columns - 1) / across + 1, (window.rows - 1) / down + 1};
    cells.values.reserve(static_cast<std::size_t>(cells.columns) * cells.rows);
    StripReader reader(raster, window, reading, tally);
    Merger merger(cells, reading.sum);
    std::vector<float> strip;
    for (int row = 0, rows = 0; row < window.rows; row += rows) {
        rows = strip_rows(raster, window, row);
        strip.resize(static_cast<std::size_t>(rows) * window.columns);
        reader.read(row, strip);
        if (reading.screen) reading.screen(strip);
        if (across == 1 && down == 1) {
            cells.values.insert(cells.values.end(), strip.begin(), strip.end());
            continue;
        }
        for (int i = 0; i < rows; ++i) merger.add(std::span(strip).subspan(i * window.columns, window.columns));
    }
    return cells;
}

}  // namespace citygen
