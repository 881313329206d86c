#pragma once

#include <string>

#include "citygen/config.hpp"

namespace citygen {

struct Setting;

inline constexpr std::size_t max_points = 1000;  // In a setting that lists them.

// Throws Error, with the key and its range, if a setting is out of range.
void check_config(const Config& config);

// What a setting takes, such as "a number from 2 to 20".
std::string allowed_values(const Setting& setting);

// Throws the Error for a value that the setting does not take.
[[noreturn]] void refuse_value(const Setting& setting, const std::string& value);

}  // namespace citygen
