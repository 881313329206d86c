// From the output options to files, in steps, so that whatever can be refused is refused before the city is grown.
#pragma once

#include <functional>
#include <optional>

#include "citygen/write.hpp"
#include "outputs/formats.hpp"

namespace citygen {

class Staging;

struct Output {
    std::filesystem::path path;
    Format format;
    Layers layers;
    bool is_folder = false;
};

struct OutputPlan {
    std::vector<Output> outputs;
    std::optional<int> epsg;  // As asked for; 0 is the plane's own metres.
};

// What the files are written from.
struct Sources {
    const Site& site;
    const std::optional<Georeference>& georeference;
    const Config& config;
    const Options& options;
};

// Throws Error for an unknown format, layer, kit or form of CRS. It touches no file.
OutputPlan plan_outputs(const OutputFiles& files);

// Throws Error for a path that cannot be written.
void check_paths(const OutputPlan& plan, const Staging& staging);

// Throws Error for a CRS or a format that this site cannot be written in.
void check_site(const OutputPlan& plan, const Sources& sources);

// Leaves the files in `staging`, for the caller to commit. `announce` is told of each output as its turn comes.
void write_outputs(const OutputPlan& plan, const City& city, const Sources& sources, Staging& staging,
                   const std::function<void(const Output&)>& announce = {});

}  // namespace citygen
