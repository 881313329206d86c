// What the glTF and OBJ writers share.
#pragma once

#include <string>

#include "scene/mesh.hpp"

namespace citygen {

// From east, north, up to east, up, south.
template <class Number>
constexpr std::array<Number, 3> y_up(const std::array<Number, 3>& a) {
    return {a[0], a[2], 0 - a[1]};  // Plain negation would write -0.
}

std::string png_bytes(const Texture& texture);

}  // namespace citygen
