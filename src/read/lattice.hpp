// Points that lie on a regular grid, as a raster.
#pragma once

#include "read/raster.hpp"
#include "read/table/table.hpp"

namespace citygen {

// Nothing unless the samples lie in rows and columns, which may have gaps. People who share a cell are added up, and
// nobody lives in a gap. For other quantities a gap has no data.
std::optional<Raster> raster_of_lattice(const std::vector<Sample>& samples, Quantity quantity, const std::string& name,
                                        const std::optional<Crs>& crs, const NoteSink& note);

}  // namespace citygen
