// What the names of columns, attributes and variables say of them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "citygen/options.hpp"

namespace citygen {

struct CoordinateColumns {
    std::size_t x = 0, y = 0;
    bool are_degrees = false;  // They are named longitude and latitude.
};

std::optional<CoordinateColumns> find_coordinates(std::span<const std::string_view> names);

enum class Quantity : std::uint8_t { people, height, other };

// The values that a map is read for.
struct Wanted {
    Quantity quantity = Quantity::other;
    std::string field;  // If the user has named it.
};

struct Column {
    std::string name;
    bool has_numbers = false;
};

// The index of the column that holds the values. A guess gets a note. Throws Error, with the choices, if it is in
// doubt: `way_out` then says what to do where no option can name one.
std::size_t choose_values(const std::vector<Column>& columns, const Wanted& wanted, const std::string& file,
                          const NoteSink& note, std::string_view way_out = "keep only one");

// "a, b, c", cut short if they are many.
std::string list_of(const std::vector<std::string>& names);

}  // namespace citygen
