#pragma once

#include "plan/links.hpp"

namespace citygen {

// Joins the links' routes end to end where they run on through a centre, as real roads do. Longest first.
// `routes[i]` is the route of `links[i]`, or empty.
std::vector<Route> through_routes(const std::vector<Link>& links, const std::vector<Route>& routes);

}  // namespace citygen
