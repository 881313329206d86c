// Choosing the part of an example that each quarter grows from.
#pragma once

#include <map>
#include <optional>

#include "quarters/division.hpp"
#include "quarters/fit.hpp"

namespace citygen {

// No street of an example is used twice within this distance.
inline constexpr double repeat_sight = 2000;  // metres

class Fitter {
public:
    explicit Fitter(const Plan& plan) : plan_(plan) {}

    // For each tract, its fit or none. `city` holds what earlier rounds have built.
    std::vector<std::optional<Fit>> fit(const Round& round, const Network& city);

private:
    struct Used {
        Fit fit;
        Vec2 centre;
        double across;
        Territory land;
    };

    std::vector<const Used*> used_near(const Tract& tract) const;
    bool repeats(const Tract& tract, const Fit& fit, const std::vector<const Used*>& near) const;

    const Plan& plan_;
    std::multimap<std::pair<int, int>, Used> used_;  // By the square of a coarse lattice that holds its centre.
};

}  // namespace citygen
