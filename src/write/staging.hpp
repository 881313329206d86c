// Outputs are written in a hidden folder beside their target and then renamed, so a failed run leaves old files whole.
//
//     Staging staging({input});
//     staging.check_file(target);  // Before the slow work.
//     staging.write_file(target, [&](const std::filesystem::path& file) { ... });
//     staging.commit();
#pragma once

#include <filesystem>
#include <functional>
#include <vector>

namespace citygen {

// Everything here throws Error, with the target's name and never the hidden folder's.
class Staging {
public:
    using Writer = std::function<void(const std::filesystem::path&)>;

    // No output may replace one of `inputs`.
    explicit Staging(std::vector<std::filesystem::path> inputs = {});
    Staging(const Staging&) = delete;
    Staging& operator=(const Staging&) = delete;
    ~Staging();  // Discards what was not committed.

    // These refuse a target that cannot be written, and leave nothing behind.
    void check_file(const std::filesystem::path& target) const;
    void check_folder(const std::filesystem::path& target) const;

    // `write` gets a path with the target's file name, and may put companion files beside it.
    // The target may be a link, a device, a pipe, or "-" for standard output.
    void write_file(const std::filesystem::path& target, const Writer& write);

    // `write` gets an empty folder. Its files join those of `target`, which is made if need be.
    void write_folder(const std::filesystem::path& target, const Writer& write);

    // Moves everything into place.
    void commit();

private:
    struct Stage {
        std::filesystem::path hidden;  // Holds the files, which go to `folder`.
        std::filesystem::path folder;
    };

    void check_replaceable(const std::filesystem::path& target) const;
    void write_staged(const Stage& stage, const std::filesystem::path& name, const Writer& write);

    std::vector<std::filesystem::path> inputs_;
    std::vector<Stage> stages_;
};

// True for "-", a device or a pipe: what can be written to, but not replaced.
bool is_stream(const std::filesystem::path& target);

// For a process that a signal is about to end: removes all hidden folders, and holds every Staging still for ever.
void abandon_all_staging();

}  // namespace citygen
