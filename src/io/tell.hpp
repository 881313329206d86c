#pragma once

#include <fmt/format.h>

#include <utility>

#include "citygen/options.hpp"

namespace citygen {

// Passes a line to the user, if anyone listens.
template <class... Values>
void tell(const NoteSink& note, fmt::format_string<Values...> text, Values&&... values) {
    if (note) note(fmt::format(text, std::forward<Values>(values)...));
}

}  // namespace citygen
