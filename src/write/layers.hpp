// Sets of layers, and their names.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "write/export.hpp"

namespace citygen {

struct NamedLayer {
    std::string_view name;
    bool Layers::*member;
};

inline constexpr std::array<NamedLayer, 8> named_layers{{
    {"roads", &Layers::roads},
    {"junctions", &Layers::junctions},
    {"blocks", &Layers::blocks},
    {"lots", &Layers::lots},
    {"buildings", &Layers::buildings},
    {"terrain", &Layers::terrain},
    {"water", &Layers::water},
    {"props", &Layers::props},
}};

inline constexpr Layers road_layer{.roads = true};
inline constexpr Layers map_layers{.roads = true, .junctions = true, .blocks = true, .lots = true, .buildings = true};
inline constexpr Layers all_layers{true, true, true, true, true, true, true, true};

inline std::vector<std::string_view> names_of(const Layers& layers) {
    std::vector<std::string_view> names;
    for (const NamedLayer& layer : named_layers) {
        if (layers.*layer.member) names.push_back(layer.name);
    }
    return names;
}

}  // namespace citygen
