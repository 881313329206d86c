// A city taken apart for editing: streets that can be cut, cleared and added, and an index of them.
#pragma once

#include <cstdint>
#include <optional>

#include "citygen/city.hpp"
#include "geometry/vec.hpp"

namespace citygen::editing {

using WayId = std::uint32_t;
using JointId = std::uint32_t;
using Line = std::vector<Vec3>;

inline constexpr std::uint32_t no_part = UINT32_MAX;

// One street. Its `from` and `to` are joints.
struct Way {
    enum class State : std::uint8_t {
        open,
        cleared,  // It may be put back.
        gone,
    };

    Street street;
    Line line;
    Box box;
    State state = State::open;
    bool is_new = false;
    bool is_fenced = false;  // A motorway or one of its ramps.
    // Before the edit: the network in which it could be both reached and left, and the network of main roads.
    std::uint32_t part = no_part, main_part = no_part;

    bool is_open() const { return state == State::open; }
    bool is_main() const { return street.road_class != RoadClass::street; }
    bool is_joinable() const { return street.structure == Structure::ground && !is_fenced; }
    // A road that a user drew is not cleared to make room for another.
    bool never_yields() const { return street.existing && is_joinable(); }
    JointId other_end(JointId joint) const { return street.from == joint ? street.to : street.from; }
};

struct Joint {
    Vec3 at;
    std::vector<WayId> ways;  // The open ones. A loop is there twice.
    bool is_touched = false;  // It has gained or lost a way, or has a new one close by.
};

// The point of a line that is nearest to some other.
struct Foot {
    Vec3 at;
    double station = 0, gap = infinity;  // metres
};
Foot foot_on(const Line& line, Vec2 p);

double length_of(const Line& line);
Box box_of(std::span<const Vec3> line);

class RoadMap {
public:
    explicit RoadMap(const City& city);

    // Gives `city` the open ways as its streets. It leaves their `road` as it is.
    void store_in(City& city) const;

    const std::vector<Way>& ways() const { return ways_; }
    const std::vector<Joint>& joints() const { return joints_; }
    const Way& way(WayId id) const { return ways_[id]; }
    const Joint& joint(JointId id) const { return joints_[id]; }
    // The open ways whose boxes overlap `box`, in rising order.
    std::vector<WayId> ways_in(const Box& box) const;

    JointId add_joint(Vec3 at);
    // The line's ends are moved to the street's joints.
    WayId add_way(const Street& street, Line line);
    // The way keeps the part before the station. Within a metre of an end it gives that end, and cuts nothing.
    JointId split(WayId id, double station);
    // The joint at a point of some road, which is cut there if need be. A road on the ground comes first.
    std::optional<JointId> joint_on_road(Vec2 p);
    void set_state(WayId id, Way::State state);
    // Its joints move to the line's ends, which must stay within a few metres.
    void set_line(WayId id, Line line);
    // Makes one way of the two at a joint. The longer keeps its direction and its properties.
    void fuse(JointId joint);
    // For all but its ends and its line.
    Way& change(WayId id) { return ways_[id]; }
    void touch(JointId id) { joints_[id].is_touched = true; }

private:
    WayId insert(Way way);
    void measure(WayId id);

    std::vector<Way> ways_;
    std::vector<Joint> joints_;
    Grid shape_;  // Of the index. It has no values.
    std::vector<std::vector<WayId>> cells_;
};

// The line of a way as it leaves one of its joints.
Line leaving(const Way& way, JointId joint);

}  // namespace citygen::editing
