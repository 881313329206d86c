#include "cli/job.hpp"

#include "cli/values.hpp"
#include "plan/demand.hpp"
#include "write/output_file.hpp"

namespace citygen::cli {

void add_reporting_options(OptionGroup& group, Reporting& reporting) {
    group.options.push_back(
        {"--stats", "FILE", "Write the run's counts and times as JSON.", into(reporting.stats_file)});
    group.options.push_back({"--quiet", "", "Show no progress, notes or summary.", into(reporting.quiet)});
}

Job::Job(const Inputs& inputs, const Config& config, const Reporting& reporting)
    : console(reporting.quiet),
      staging(files_read(inputs, config)),
      options(inputs.options),
      maps_(inputs.maps),
      streets_(config.streets),
      stats_file_(reporting.stats_file) {
    if (!stats_file_.empty()) staging.check_file(stats_file_);
    options.note = [this](std::string_view note) { console.note(note); };
    options.progress = [this](double share) {
        console.show("growing", share);
        return true;
    };
}

void Job::read_site() {
    console.show("reading the maps");
    PlacedMaps placed = read_maps(maps_, options.note);
    georeference = placed.georeference;
    refuse_oversized_job(placed.maps, streets_);
    site = make_site(std::move(placed.maps), options);
    seconds.read = stage_clock_.lap();
    console.show("growing", 0);
}

void Job::start_writing() {
    stage_clock_.lap();
    console.show("writing");
}

void Job::stage_stats(const std::string& json) {
    staging.write_file(stats_file_, [&](const std::filesystem::path& file) { write_file(file, json); });
}

}  // namespace citygen::cli
