#include "geometry/box_index.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 warns of its own includes.
#include <boost/geometry/algorithms/disjoint.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace citygen {
namespace {

namespace bg = boost::geometry;
using TreeBox = bg::model::box<bg::model::point<double, 2, bg::cs::cartesian>>;
using Entry = std::pair<TreeBox, std::uint32_t>;

TreeBox tree_box(const Box& box) { return {{box.low.x, box.low.y}, {box.high.x, box.high.y}}; }

}  // namespace

struct BoxIndex::Tree {
    bg::index::rtree<Entry, bg::index::linear<16>> entries;
};

BoxIndex::BoxIndex(const std::vector<Box>& boxes) {
    std::vector<Entry> entries;
    entries.reserve(boxes.size());
    for (const Box& box : boxes) entries.emplace_back(tree_box(box), entries.size());
    tree_ = std::make_unique<Tree>(Tree{{entries.begin(), entries.end()}});
}

BoxIndex::~BoxIndex() = default;

std::vector<std::uint32_t> BoxIndex::overlapping(const Box& box) const {
    std::vector<std::uint32_t> found;
    const auto keep = [&](const Entry& entry) { found.push_back(entry.second); };
    tree_->entries.query(bg::index::intersects(tree_box(box)), boost::make_function_output_iterator(keep));
    std::ranges::sort(found);
    return found;
}

}  // namespace citygen
