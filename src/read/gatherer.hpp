// Picks the shapes of one subject from a file's features, and counts what it leaves out.
#pragma once

#include <array>
#include <set>

#include "read/drawing.hpp"

namespace citygen {

// Some shapes are in doubt until the file has ended: a polygon with no tags is water in a file of lakes, but not in a
// whole extract of OpenStreetMap.
class Gatherer {
public:
    Gatherer(std::string name, Subject subject) : name_(std::move(name)), subject_(subject) {}

    // What follows belongs to a new drawing, which is returned even with no shapes if `keep_if_empty`.
    void start_layer(Drawing drawing, bool keep_if_empty = false);
    // The same for an OpenStreetMap file, which has data within `known`, and has already left out `other_ways`.
    void start_extract(const Box& known, std::size_t other_ways);
    // Only what is tagged as the subject will be taken.
    void obey_tags() { is_extract_ = true; }

    // Each throws Error if a coordinate is absurd, or there are too many.
    void add_line(std::vector<Vec2> line, const Tags& tags);
    void add_polygon(Polygon polygon, const Tags& tags);
    // An area of the subject, as the pieces of its outline.
    void add_outline(std::vector<std::vector<Vec2>> pieces);
    void leave_out_polygon() { ++wrong_shapes_; }
    void add_land(Vec2 point) { layers_.back().on_land.push_back(point); }

    std::vector<Drawing> finish(const NoteSink& note);

private:
    struct Layer {
        Drawing drawing;
        bool keep_if_empty = false;
        Shapes untagged;
        std::vector<ExistingRoad> rings, untagged_rings;  // Roads that were drawn as polygons.
        std::vector<std::vector<Vec2>> coast;
        std::vector<Vec2> on_land;
        Box known, seen;
    };

    void check(const std::vector<Vec2>& line);
    void learn_from(const Tags& tags);
    void add_road(std::vector<Vec2> line, const Tags& tags, bool is_polygon);
    void add_area(Polygon polygon, const Tags& tags);
    void add_coast(std::vector<Vec2> line);
    bool is_repeat(const std::vector<Vec2>& ring);
    bool holds_other_subjects() const;
    void settle_roads(Layer& layer, bool takes_untagged_rings);
    void settle_areas(Layer& layer);
    void tell_of_guesses(const NoteSink& note) const;

    std::string name_;
    Subject subject_;
    std::vector<Layer> layers_;
    std::set<std::array<double, 5>> rings_seen_;  // Each by its box and its number of points.
    std::set<std::string> unknown_classes_;
    bool is_extract_ = false, has_land_use_ = false, has_highways_ = false, has_buildings_ = false, has_tagged_ = false;
    bool has_coast_ = false;
    std::size_t points_ = 0, untagged_rings_ = 0;
    std::size_t others_ = 0, wrong_shapes_ = 0, recoded_names_ = 0, rings_taken_ = 0, rivers_ = 0, cut_areas_ = 0;
};

// Adds some points to the `count` of a file's. Throws Error if one is no number or is beyond any map, or if they are
// too many.
void check_points(const std::vector<Vec2>& points, const std::string& name, std::size_t& count);

}  // namespace citygen
