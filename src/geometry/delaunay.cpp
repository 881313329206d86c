#include "geometry/delaunay.hpp"

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>

#include "geometry/vec.hpp"

namespace citygen {

std::vector<IndexPair> delaunay_edges(std::span<const Vec2> points) {
    boost::polygon::default_voronoi_builder builder;
    for (const Vec2 p : points) builder.insert_point(floor_to_int(p.x), floor_to_int(p.y));
    boost::polygon::voronoi_diagram<double> diagram;
    builder.construct(&diagram);

    std::vector<std::pair<double, IndexPair>> by_length;
    for (const auto& edge : diagram.edges()) {
        const std::size_t a = edge.cell()->source_index(), b = edge.twin()->cell()->source_index();
        if (a < b) by_length.emplace_back(squared_length(points[a] - points[b]), IndexPair(a, b));
    }
    std::ranges::sort(by_length);
    std::vector<IndexPair> edges(by_length.size());
    std::ranges::transform(by_length, edges.begin(), [](const auto& edge) { return edge.second; });
    return edges;
}

}  // namespace citygen
