// Road files by themselves, with no site.
#pragma once

#include <filesystem>
#include <vector>

#include "citygen/georeference.hpp"
#include "citygen/maps.hpp"
#include "citygen/options.hpp"

namespace citygen {

struct Source;

struct RoadsAlone {
    std::vector<ExistingRoad> roads;
    std::optional<Georeference> georeference;  // Of their plane.
};

// The roads of any vector file, in metres on a plane that is true to scale at their centre. Points that are equal in
// the file stay equal. Throws Error, also if there are none.
RoadsAlone read_roads_alone(const Source& source, const NoteSink& note);
std::vector<ExistingRoad> read_lines_in_metres(const std::filesystem::path& path);

}  // namespace citygen
