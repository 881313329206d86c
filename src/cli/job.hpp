// The steps that the main command and `compare` share: reading the site, showing progress, and ending the run.
#pragma once

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/run_stats.hpp"
#include "site/site.hpp"
#include "support/stopwatch.hpp"
#include "write/staging.hpp"

namespace citygen::cli {

struct Reporting {
    std::filesystem::path stats_file;
    bool quiet = false;
};

void add_reporting_options(OptionGroup& group, Reporting& reporting);

class Job {
public:
    Job(const Inputs& inputs, const Config& config, const Reporting& reporting);

    void read_site();

    // Call it when the growth is over.
    void start_writing();

    // Adds the file of --stats, and moves all files into place.
    template <class Result>
    void commit(const Result& result) {
        seconds.write = stage_clock_.lap();
        seconds.total = whole_clock_.lap();
        console.wipe();
        if (!stats_file_.empty()) stage_stats(stats_json(site, result, seconds));
        staging.commit();
    }

    Console console;
    Staging staging;
    Options options;  // With callbacks to the console.
    Site site;
    std::optional<Georeference> georeference;
    Seconds seconds;

private:
    void stage_stats(const std::string& json);

    const MapFiles& maps_;
    Config::Streets streets_;
    std::filesystem::path stats_file_;
    Stopwatch whole_clock_, stage_clock_;
};

}  // namespace citygen::cli
