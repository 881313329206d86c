#include "io/projection.hpp"

#include <fmt/format.h>

#include "citygen/error.hpp"
#include "geometry/ring.hpp"
#include "io/gdal_crs.hpp"
#include "io/warp.hpp"

namespace citygen {
namespace {

constexpr double lattice_spacing = 4000;  // metres
constexpr double most_lattice_cells_across = 200;
constexpr double tolerance_in_metres = 1e-4;
constexpr double tolerance_in_degrees = 1e-9;

}  // namespace

struct Projection::State {
    State(int code, bool geographic, PointMove exact, const Box& domain)
        : epsg(code),
          in_degrees(geographic),
          warp(std::move(exact), domain, std::max(lattice_spacing, length(domain.size()) / most_lattice_cells_across),
               geographic ? tolerance_in_degrees : tolerance_in_metres) {}

    int epsg;
    bool in_degrees;
    Warp warp;
};

Projection::Projection(const Georeference& georeference, int epsg, const Box& bounds) {
    const std::optional<Crs> target = Crs::of_epsg(epsg);
    if (!target) throw Error(fmt::format("EPSG:{} is not a known geographic or projected coordinate system", epsg));
    const auto exact = [plane = Crs::plane(georeference), target](std::span<Vec2> points) {
        plane.to_degrees(points);
        target->from_degrees(points);
    };
    Box domain = bounds;
    if (!is_finite(domain.size())) domain = Box{{0, 0}, {0, 0}};
    domain = domain.grown(lattice_spacing / 2);
    state_ = std::make_unique<State>(epsg, target->is_geographic(), exact, domain);

    Ring corners = corners_of(domain);
    apply(corners);  // So that a site that the CRS cannot show is refused now.
}

Projection::~Projection() = default;

void Projection::apply(std::span<Vec2> points) const {
    for (Vec2& point : points) {
        point = state_->warp(point);
        if (!is_finite(point)) throw Error(fmt::format("the site lies outside what EPSG:{} can show", state_->epsg));
    }
}

Ring Projection::outline(const Box& box) const {
    constexpr double steps = 8;  // Along each side, since a straight side bulges in another CRS.
    Ring points;
    for_each_edge(corners_of(box), [&](Vec2 a, Vec2 b) {
        for (int step = 0; step <= steps; ++step) points.push_back(mix(a, b, step / steps));
    });
    apply(points);
    return points;
}

bool Projection::in_degrees() const { return state_->in_degrees; }

std::string plane_wkt(const Georeference& georeference) {
    return fmt::format(
        R"(PROJCS["citygen site",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],)"
        R"(PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]],)"
        R"(PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",{}],PARAMETER["central_meridian",{}],)"
        R"(PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],)"
        R"(UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]])",
        georeference.latitude, georeference.longitude);
}

}  // namespace citygen
