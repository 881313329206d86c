#include "network/view.hpp"

namespace citygen {

bool View::gather(const Network& network, Spot origin, Vec2 heading, const Box& box) {
    origin_ = place(origin);
    heading_ = heading;
    // Round the box, in whole spots from the origin.
    const Vec2 middle = turned(box.centre(), heading) * spots_per_metre, half = box.size() * (spots_per_metre / 2);
    const Spot centre{origin.x + static_cast<std::int32_t>(middle.x), origin.y + static_cast<std::int32_t>(middle.y)};
    const auto across = static_cast<std::int32_t>(std::abs(heading.x) * half.x + std::abs(heading.y) * half.y) + 2;
    const auto up = static_cast<std::int32_t>(std::abs(heading.y) * half.x + std::abs(heading.x) * half.y) + 2;
    const auto cosine = static_cast<float>(heading.x / spots_per_metre),
               sine = static_cast<float>(heading.y / spots_per_metre);
    const Four cosines = four(cosine), sines = four(sine, -sine, sine, -sine);
    const FourInts origins{origin.x, origin.y, origin.x, origin.y};

    std::size_t count = 0;
    unsigned structures = 0;
    static_assert(Structure::ground == Structure{});
    network.index().for_each_batch(
        {centre.x - across, centre.y - up}, {centre.x + across, centre.y + up}, [&](EdgeIndex::Batch batch) {
            const std::size_t most = count + EdgeIndex::Batch::largest + group;
            if (edges_.size() < most) {
                edges_.resize(2 * most);
                boxes_.resize(most / 2);
            }
            Framed* const edges = edges_.data();
            batch.for_each([&](EdgeId id) {
                const Edge& edge = network[id];
                const Four offsets = difference(std::bit_cast<FourInts>(edge.at), origins);
                edges[count++] = {offsets * cosines + shuffled<1, 0, 3, 2>(offsets, offsets) * sines, id};
                structures |= static_cast<unsigned>(edge.traits.structure);
            });
        });
    count_ = count;
    find_boxes();
    return structures != 0;
}

void View::find_boxes() {
    for (std::size_t first = 0; first < count_; first += group) {
        for (const std::size_t i : {first, first + 4}) {
            const auto [ax, ay, bx, by] =
                transposed(edges_[i].ends, edges_[i + 1].ends, edges_[i + 2].ends, edges_[i + 3].ends);
            boxes_[i / 4] = {lesser(ax, bx), lesser(ay, by), greater(ax, bx), greater(ay, by)};
        }
    }
}

}  // namespace citygen
