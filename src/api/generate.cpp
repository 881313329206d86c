#include "api/run.hpp"
#include "citygen/citygen.hpp"
#include "plan/demand.hpp"
#include "settings/check.hpp"
#include "site/site.hpp"
#include "support/parallel.hpp"

namespace citygen {

City generate(Maps maps, const Config& config, const Options& options) {
    check_config(config);
    refuse_oversized_job(maps, config.streets);
    City city;
    with_threads(options.threads, [&] { city = grow_city(make_site(std::move(maps), options), config, options).city; });
    return city;
}

}  // namespace citygen
