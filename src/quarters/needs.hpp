// What a quarter asks of an example, as a few hundred samples.
#pragma once

#include "growth/territory.hpp"
#include "quarters/fit.hpp"

namespace citygen {

class Needs {
public:
    // `city` holds the main roads, and what the neighbours have built.
    Needs(const Plan& plan, const Territory& land, const Network& city);

    // Whether enough of it suits an example.
    bool is_town() const;
    // The sum of these two is near 0 for a perfect fit, and 1 for a poor one.
    double misfit_inside(const Atlas& atlas, const Fit& fit) const;
    double misfit_at_border(const Atlas& atlas, const Fit& fit) const;
    // About that sum, from few samples. It leaves out the neighbours' streets, which a slide can line up.
    double rough_misfit(const Atlas& atlas, const Fit& fit) const;

    struct Side {
        Vec2 at, inward;
    };
    std::vector<Side> frontage;            // Along the main roads.
    std::vector<Atlas::Anchor> arterials;  // Where the neighbours' arrive, and which way.

private:
    struct Inside {
        Vec2 at;
        double density;   // km of road in a km²
        double crowding;  // From 0 where few live to 1 where a gap in the streets would leave many unserved.
        Vec2 contours;    // As a cross, the longer the steeper.
    };

    double misfit_inside(const Atlas& atlas, const Fit& fit, std::size_t samples) const;
    double misfit_at_frontage(const Atlas& atlas, const Fit& fit, std::size_t samples) const;

    std::vector<Inside> inside_;
    std::vector<Atlas::Anchor> streets_;  // As `arterials`.
};

}  // namespace citygen
