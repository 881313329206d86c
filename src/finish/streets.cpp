#include "finish/streets.hpp"

#include <map>

#include "finish/smoothing.hpp"
#include "plan/classes.hpp"
#include "support/huge_pages.hpp"

namespace citygen {
namespace {

constexpr std::uint32_t unnumbered = UINT32_MAX;
constexpr std::size_t nodes_per_chunk = 4096;

// Half the size of a Vec3, for the time that the network is in memory too.
struct PackedPoint {
    Spot at;
    float z;
};

struct Chunk {
    std::vector<Street> streets;
    std::vector<PackedPoint> points;
};

void append_chunks(City& city, std::vector<Chunk> chunks) {
    std::size_t streets = 0, points = 0;
    for (const Chunk& chunk : chunks) {
        streets += chunk.streets.size();
        points += chunk.points.size();
    }
    reserve_large(city.streets, streets);
    reserve_large(city.points, points);
    for (Chunk& chunk : chunks) {
        for (Street& street : chunk.streets) street.first_point += city.points.size();
        city.streets.insert(city.streets.end(), chunk.streets.begin(), chunk.streets.end());
        for (const PackedPoint& point : chunk.points) city.points.push_back(with_z(place(point.at), point.z));
        chunk = {};
    }
}

class StreetMaker {
public:
    StreetMaker(const Network& network, const Plan& plan)
        : network_(network), plan_(plan), number_(network.nodes().size(), unnumbered) {}

    // It sets all of `city` but the streets and points.
    std::vector<Chunk> make(City& city) {
        city.has_heights = plan_.ground.site.has_heights();
        collect_names(city);
        number_ends(city);
        std::vector<Chunk> chunks((number_.size() + nodes_per_chunk - 1) / nodes_per_chunk);
        parallel_ranges(chunks.size(), 1, [&](std::size_t begin, std::size_t end) {
            Chunk scratch;  // A copy of it has no spare room.
            for (std::size_t i = begin; i < end; ++i) chunks[i] = streets_from(i * nodes_per_chunk, scratch);
        });
        return chunks;
    }

private:
    void collect_names(City& city) {
        std::map<std::string_view, std::uint32_t> known{{"", 0}};
        for (const ExistingRoad& road : plan_.ground.site.existing) {
            const auto [entry, added] = known.try_emplace(road.name, city.names.size());
            if (added) city.names.push_back(road.name);
            name_of_source_.push_back(entry->second);
        }
    }

    std::uint32_t name_of(const Traits& traits) const {
        return traits.origin == Origin::existing ? name_of_source_[traits.source] : 0;
    }

    bool is_street_end(NodeId node) const {
        if (network_[node].degree != 2) return network_[node].degree > 0;
        const HalfEdge first = network_[node].first;
        const Traits &a = network_[first].traits, &b = network_[network_.onward(reversed(first))].traits;
        return a.road_class != b.road_class || a.structure != b.structure || name_of(a) != name_of(b) ||
               (a.origin == Origin::existing) != (b.origin == Origin::existing);
    }

    void number_ends(City& city) {
        parallel_for(number_.size(), nodes_per_chunk, [&](std::size_t i) {
            if (is_street_end(NodeId{static_cast<std::uint32_t>(i)})) number_[i] = 0;
        });
        mark_rings();
        for (std::uint32_t& number : number_) {
            if (number != unnumbered) number = city.node_count++;
        }
    }

    // A ring with no junction still needs an end. Growth adds only to what is there, so such a ring is a guide's.
    void mark_rings() {
        std::vector<bool> seen(number_.size());
        for (const Edge& edge : network_.edges()) {
            if (!edge.in_use() || !edge.traits.is_frozen()) continue;
            const NodeId start = edge.node[0];
            if (seen[index_of(start)] || number_[index_of(start)] != unnumbered) continue;
            HalfEdge half = network_[start].first;
            for (;; half = network_.onward(half)) {
                seen[index_of(network_.tail(half))] = true;
                const std::uint32_t head = index_of(network_.head(half));
                if (seen[head] || number_[head] != unnumbered) break;
            }
            if (network_.head(half) == start) number_[index_of(start)] = 0;
        }
    }

    Vec3 point_of(NodeId node) const { return with_z(place(network_[node].at), network_[node].z); }

    // The streets that start at some nodes. Each street is found from both its ends, and taken from the older.
    const Chunk& streets_from(std::size_t first, Chunk& chunk) const {
        chunk.streets.clear();
        chunk.points.clear();
        std::vector<Vec3> line, smooth;
        for (std::size_t i = first; i < std::min(first + nodes_per_chunk, number_.size()); ++i) {
            if (number_[i] == unnumbered) continue;
            const NodeId node{static_cast<std::uint32_t>(i)};
            network_.for_each_leaving(node, [&](HalfEdge start) {
                line.assign(1, point_of(node));
                HalfEdge half = start;
                std::uint32_t time = UINT32_MAX;
                for (;; half = network_.onward(half)) {
                    line.push_back(point_of(network_.head(half)));
                    time = std::min(time, network_[half].time);
                    if (number_[index_of(network_.head(half))] != unnumbered) break;
                }
                const auto age = [&](HalfEdge end) { return std::tuple{network_[end].time, end_of(end), end}; };
                if (age(reversed(half)) < age(start)) return;
                const Traits& traits = network_[start].traits;
                const ClassSettings settings = settings_for(traits.road_class, plan_.config);
                const bool existing = traits.origin == Origin::existing;
                // A bridge or tunnel keeps its points, and with them its headroom.
                const bool as_built = existing || traits.structure != Structure::ground;
                if (!as_built) smooth_street(line, settings.max_grade * rounding_allowance, smooth);
                add_street(chunk, as_built ? line : smooth,
                           {.from = number_[i],
                            .to = number_[index_of(network_.head(half))],
                            .time = time,
                            .name = name_of(traits),
                            .width = static_cast<float>(settings.width),
                            .lanes = static_cast<std::uint8_t>(settings.lanes),
                            .road_class = traits.road_class,
                            .structure = traits.structure,
                            .existing = existing});
            });
        }
        return chunk;
    }

    static void add_street(Chunk& chunk, const std::vector<Vec3>& line, Street street) {
        double metres = 0;
        for (std::size_t i = 1; i < line.size(); ++i) metres += distance(xy(line[i - 1]), xy(line[i]));
        street.length = static_cast<float>(metres);
        street.first_point = chunk.points.size();
        street.point_count = line.size();
        for (const Vec3& point : line) chunk.points.push_back({spot_at(xy(point)), static_cast<float>(point.z)});
        chunk.streets.push_back(street);
    }

    // Files round heights to the centimetre, which must not take a short piece over its grade.
    static constexpr double rounding_allowance = 0.97;

    const Network& network_;
    const Plan& plan_;
    std::vector<std::uint32_t> number_;  // Of each node at which streets end.
    std::vector<std::uint32_t> name_of_source_;
};

}  // namespace

City make_streets(Network network, const Plan& plan) {
    City city;
    std::vector<Chunk> chunks = StreetMaker(network, plan).make(city);
    network = Network(Box{{}, {}});  // Freed first: it and the city together would be the peak of a run's memory.
    append_chunks(city, std::move(chunks));
    return city;
}

}  // namespace citygen
