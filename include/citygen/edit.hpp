// Changes one part of a city and keeps the rest. Link citygen::core. docs/editing.md describes each kind of edit.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "citygen/city.hpp"
#include "citygen/config.hpp"
#include "citygen/maps.hpp"
#include "citygen/options.hpp"

namespace citygen {

enum class EditKind : std::uint8_t {
    regrow,  ///< New streets in an area. Its main roads and its existing roads stay.
    people,  ///< Sets the population of an area, and regrows it.
    park,    ///< Clears the roads from an area, and plants it.
    water,   ///< Floods an area. Its streets go, and its main roads become bridges.
    road,    ///< Builds a road along a line, and refits the streets beside it.
    remove,  ///< Takes away the streets that a line or an area touches.
};

/// It has an area or a line, on the plane of the maps. A member that its kind has no use for is not read.
struct Edit {
    EditKind kind = EditKind::regrow;
    Polygon area;
    std::vector<Vec2> line;
    std::optional<std::uint64_t> seed;  ///< For `regrow`. With none, it follows from the city's seed and the area.
    std::string preset;                 ///< For `regrow`: one of `preset_names`. If empty, the city's settings apply.
    double density = 0;                 ///< For `people`: per km², from 0 to 200,000.
    ExistingRoad road;                  ///< For `road`: what it is like. Its own `line` is not read.
    std::string label;                  ///< What notes and errors call it. If empty, its place in the list. UTF-8.
};

struct EditedCity {
    City city;
    /// The `people`, `park` and `water` edits that it has had, in order. They shape the land under it.
    std::vector<Edit> land_edits;
};

/// Applies the edits in order. It takes the maps, config and seed that the city was generated from.
/// No road further than 300 m from an edit changes, unless the edit cut a part off, which a note then says. Ids
/// are counted anew. Throws `Error`, naming the edit, or `Cancelled`.
EditedCity edit_city(EditedCity city, const std::vector<Edit>& edits, Maps maps, const Config& config = {},
                     const Options& options = {});

}  // namespace citygen
