// What the steps of one edit share.
#pragma once

#include "citygen/edit.hpp"
#include "edits/shape.hpp"
#include "site/site.hpp"

namespace citygen::editing {

struct Task {
    const Edit& edit;
    Shape shape;
    const Site& site;  // With the edit's own change to the land.
    const Config& config;
};

// Metres of road that an edit changed beyond what it asked for. Each gets a note.
struct SideEffects {
    double linked = 0;    // New streets to what was cut off.
    double kept = 0;      // Put back, as the only way to something.
    double dropped = 0;   // Cut off, and reaching far from the edit.
    double promoted = 0;  // Streets that now link the main roads.
    double demoted = 0;   // Main roads, far from the edit, that nothing links.
    double two_way = 0;   // Of a drawn one-way road that led nowhere.
    double apart = 0;     // Of a drawn main road that no other is near.
    double skirting = 0;  // New street round a park.
    bool is_far = false;  // Some of what is linked or promoted is out of reach.

    bool reach_far() const { return is_far || dropped > 0 || demoted > 0; }
};

}  // namespace citygen::editing
