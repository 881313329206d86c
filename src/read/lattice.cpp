#include "read/lattice.hpp"

#include <gdal_priv.h>

#include "read/cells.hpp"

namespace citygen {
namespace {

struct Axis {
    double first = 0, step = 0;
    int count = 0;

    int index_of(double value) const { return static_cast<int>(std::lround((value - first) / step)); }
};

std::optional<Axis> fit_axis(const std::vector<Sample>& samples, double Vec2::*along) {
    constexpr double most_steps = 1e7, most_error = 0.15;  // The second is of a step, for rounded coordinates.
    std::vector<double> values;
    values.reserve(samples.size());
    for (const Sample& sample : samples) values.push_back(sample.place.*along);
    std::ranges::sort(values);
    const double first = values.front(), noise = (values.back() - first) / most_steps;
    values.erase(std::unique(values.begin(), values.end(), [&](double a, double b) { return b - a <= noise; }),
                 values.end());
    if (values.size() < 2) return std::nullopt;
    double step = infinity, steps = 0;
    for (std::size_t i = 1; i < values.size(); ++i) step = std::min(step, values[i] - values[i - 1]);
    // The step gets more exact as the run that it is measured over grows.
    for (std::size_t i = 1; i < values.size(); ++i) {
        steps += std::round((values[i] - values[i - 1]) / step);
        step = (values[i] - first) / steps;
    }
    const auto is_off = [&](double value) { return std::abs(std::remainder((value - first) / step, 1)) > most_error; };
    if (!(steps <= most_steps) || std::ranges::any_of(values, is_off)) return std::nullopt;
    return Axis{first, step, static_cast<int>(steps) + 1};
}

struct Pixel {
    std::int64_t index;  // Row by row from the top.
    float value;
};

// A country's grid is mostly gaps, and would not fit into memory whole.
class SparseBand : public GDALRasterBand {
public:
    SparseBand(std::vector<Pixel> pixels, int columns, float in_gaps) : pixels_(std::move(pixels)), in_gaps_(in_gaps) {
        constexpr int widest_block = 4096;
        eDataType = GDT_Float32;
        nBlockXSize = std::min(columns, widest_block);
        nBlockYSize = 1;
    }

protected:
    CPLErr IReadBlock(int block_column, int row, void* data) override {
        const std::span block(static_cast<float*>(data), nBlockXSize);
        std::ranges::fill(block, in_gaps_);
        const std::int64_t first = std::int64_t{row} * nRasterXSize + block_column * nBlockXSize;
        for (auto pixel = std::ranges::lower_bound(pixels_, first, {}, &Pixel::index);
             pixel != pixels_.end() && pixel->index < first + nBlockXSize; ++pixel) {
            block[pixel->index - first] = pixel->value;
        }
        return CE_None;
    }

private:
    std::vector<Pixel> pixels_;
    float in_gaps_;
};

class SparseDataset : public GDALDataset {
public:
    SparseDataset(std::vector<Pixel> pixels, int columns, int rows, float in_gaps) {
        nRasterXSize = columns;
        nRasterYSize = rows;
        SetBand(1, new SparseBand(std::move(pixels), columns, in_gaps));  // The dataset owns it.
    }
};

// Scattered points that are rounded to whole metres lie on a grid too, but not side by side.
bool are_side_by_side(const std::vector<Pixel>& pixels) {
    constexpr double least_share = 0.15;
    std::size_t neighbours = 0;
    for (std::size_t i = 1; i < pixels.size(); ++i) neighbours += pixels[i].index == pixels[i - 1].index + 1;
    return neighbours >= least_share * pixels.size();
}

}  // namespace

std::optional<Raster> raster_of_lattice(const std::vector<Sample>& samples, Quantity quantity, const std::string& name,
                                        const std::optional<Crs>& crs, const NoteSink& note) {
    constexpr double most_oblong = 10;
    constexpr std::size_t fewest_samples = 4;
    if (samples.size() < fewest_samples) return std::nullopt;
    const std::optional<Axis> x = fit_axis(samples, &Vec2::x), y = x ? fit_axis(samples, &Vec2::y) : std::nullopt;
    if (!y || x->step > most_oblong * y->step || y->step > most_oblong * x->step) return std::nullopt;

    std::vector<Pixel> all, pixels;
    all.reserve(samples.size());
    constexpr double largest = std::numeric_limits<float>::max();
    for (const auto& [place, value] : samples) {
        const std::int64_t row = y->count - 1 - y->index_of(place.y);
        all.push_back(
            {row * x->count + x->index_of(place.x), static_cast<float>(std::clamp(value, -largest, largest))});
    }
    std::ranges::stable_sort(all, {}, &Pixel::index);
    const bool of_people = quantity == Quantity::people;
    for (const Pixel& pixel : all) {
        if (pixels.empty() || pixels.back().index != pixel.index) {
            pixels.push_back(pixel);
        } else if (of_people) {
            pixels.back().value += pixel.value;
        }
    }
    if (!are_side_by_side(pixels)) return std::nullopt;
    if (pixels.size() < all.size()) {
        tell(note, "{} repeats a place {} times, and {}", name, all.size() - pixels.size(),
             of_people ? "its people are added up" : "the first value is taken");
    }
    Source source{name};
    source.dataset.reset(
        GDALDataset::ToHandle(new SparseDataset(std::move(pixels), x->count, y->count, of_people ? 0 : no_data)));
    const Vec2 corner{x->first - x->step / 2, y->first + (y->count - 0.5) * y->step};
    return Raster{.source = std::move(source),
                  .columns = x->count,
                  .rows = y->count,
                  .geotransform = Affine{corner, {x->step, 0}, {0, -y->step}},
                  .crs = crs,
                  .is_gridded_here = true};
}

}  // namespace citygen
