#include "write/staging.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <mutex>
#include <set>

#include "citygen/error.hpp"
#include "support/words.hpp"
#include "write/output_file.hpp"

namespace citygen {
namespace {

namespace fs = std::filesystem;

// The hidden folders of the whole process, so that a signal can find them.
struct HiddenFolders {
    std::recursive_mutex mutex;
    std::set<fs::path> paths;
};

HiddenFolders& hidden_folders() {
    static auto* const folders = new HiddenFolders;  // Never destroyed: a signal may come during exit.
    return *folders;
}

[[noreturn]] void refuse(const fs::path& target, const std::string& cause) {
    throw Error("cannot write " + target.string() + ": " + cause);
}

std::string last_system_error() { return std::generic_category().message(errno); }

fs::file_status status_of(const fs::path& path) {
    std::error_code ignored;
    return fs::status(path, ignored);
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

// The file that a link leads to, even if it is not there yet.
fs::path past_links(const fs::path& target) {
    constexpr int max_links = 40;
    fs::path path = target;
    for (int link = 0; link < max_links; ++link) {
        std::error_code not_a_link;
        const fs::path next = fs::read_symlink(path, not_a_link);
        if (not_a_link) return path;
        path = folder_of(path) / next;
    }
    refuse(target, "its links form a loop");
}

fs::path nearest_existing(fs::path folder) {
    while (!fs::exists(status_of(folder)) && folder != folder_of(folder)) folder = folder_of(folder);
    return folder;
}

fs::path make_hidden_folder(const fs::path& parent, const fs::path& target) {
    const std::scoped_lock lock(hidden_folders().mutex);
    std::string name = (parent / ".citygen-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
        refuse(target, errno == ENOENT ? "there is no folder " + parent.string() : last_system_error());
    }
    hidden_folders().paths.insert(name);
    return name;
}

void remove_hidden_folder(const fs::path& folder) {
    const std::scoped_lock lock(hidden_folders().mutex);
    std::error_code ignored;
    fs::remove_all(folder, ignored);
    hidden_folders().paths.erase(folder);
}

void pour(const fs::path& file, const fs::path& stream) {
    std::ifstream in(file, std::ios::binary);
    OutputFile out(stream);
    std::array<char, BUFSIZ> buffer{};
    while (in.read(buffer.data(), buffer.size()).gcount() > 0) {
        out.write({buffer.data(), static_cast<std::size_t>(in.gcount())});
    }
    out.close();
}

struct Move {
    fs::path from, to;
};

// A link may lead to another file system, which a rename cannot reach.
void rename_across(const fs::path& from, const fs::path& to, std::error_code& error) {
    fs::rename(from, to, error);
    if (error != std::errc::cross_device_link) return;
    const fs::path hidden = make_hidden_folder(folder_of(to), to);
    if (fs::copy_file(from, hidden / to.filename(), error)) fs::rename(hidden / to.filename(), to, error);
    remove_hidden_folder(hidden);
}

void put_in_place(const Move& move) {
    const fs::path to = past_links(move.to);
    std::error_code error;
    if (const auto old = status_of(to); fs::exists(old)) fs::permissions(move.from, old.permissions(), error);
    fs::create_directories(folder_of(to), error);
    if (!error) rename_across(move.from, to, error);
    if (error) refuse(move.to, error.message());
}

// An earlier Shapefile's CRS or index would be taken for the new one's, and misplace or hide its features.
void remove_stale_companions(const fs::path& file) {
    if (lower_cased(file.extension().string()) != ".shp") return;
    for (const char* extension : {".prj", ".qix", ".sbn", ".sbx"}) {
        const fs::path companion = fs::path(file).replace_extension(extension);
        std::error_code ignored;
        if (!fs::is_symlink(companion, ignored)) fs::remove(companion, ignored);
    }
}

std::string replaced(std::string text, const std::string& part, const std::string& by) {
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + by.size())) {
        text.replace(at, part.size(), by);
    }
    return text;
}

}  // namespace

bool is_stream(const fs::path& target) { return names_descriptor(target) || fs::is_other(status_of(target)); }

Staging::Staging(std::vector<fs::path> inputs) : inputs_(std::move(inputs)) {}

Staging::~Staging() {
    for (const Stage& stage : stages_) remove_hidden_folder(stage.hidden);
}

void Staging::check_replaceable(const fs::path& target) const {
    std::error_code error;
    const fs::file_status status = fs::status(target, error);
    if (status.type() == fs::file_type::not_found) return;
    if (error) refuse(target, error.message());
    if (fs::is_directory(status)) refuse(target, "it is a folder");
    for (const fs::path& input : inputs_) {
        if (fs::equivalent(input, target, error)) refuse(target, "it is also an input; choose another name");
    }
    if (access(target.c_str(), W_OK) != 0) refuse(target, last_system_error());
}

void Staging::check_file(const fs::path& target) const {
    if (target == "-") return;
    check_replaceable(target);
    if (!is_stream(target)) remove_hidden_folder(make_hidden_folder(folder_of(past_links(target)), target));
}

void Staging::check_folder(const fs::path& target) const {
    if (target == "-") throw Error("a folder of files cannot go to standard output");
    const fs::path existing = nearest_existing(target);
    if (!fs::is_directory(status_of(existing))) refuse(target, existing.string() + " is not a folder");
    remove_hidden_folder(make_hidden_folder(existing, target));
}

void Staging::write_file(const fs::path& target, const Writer& write) {
    check_file(target);
    const fs::path parent = is_stream(target) ? fs::temp_directory_path() : folder_of(past_links(target));
    write_staged({make_hidden_folder(parent, target), target.parent_path()}, target.filename(), write);
}

void Staging::write_folder(const fs::path& target, const Writer& write) {
    check_folder(target);
    write_staged({make_hidden_folder(nearest_existing(target), target), target}, {}, write);
}

void Staging::write_staged(const Stage& stage, const fs::path& name, const Writer& write) {
    stages_.push_back(stage);
    const auto as_the_user_knows_it = [&](const std::string& message) {
        return Error(replaced(message, (stage.hidden / "").string(), (stage.folder / "").string()));
    };
    try {
        write(name.empty() ? stage.hidden : stage.hidden / name);
    } catch (const fs::filesystem_error& error) {
        throw as_the_user_knows_it("cannot write " + error.path1().string() + ": " + error.code().message());
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        throw as_the_user_knows_it(error.what());
    }
}

void Staging::commit() {
    std::vector<Move> moves;
    std::set<fs::path> taken;
    for (const Stage& stage : stages_) {
        for (const auto& entry : fs::recursive_directory_iterator(stage.hidden)) {
            if (entry.is_directory()) continue;
            const fs::path to = stage.folder / entry.path().lexically_relative(stage.hidden);
            moves.push_back({entry.path(), to});
            if (is_stream(to)) continue;
            check_replaceable(to);
            if (!taken.insert(fs::weakly_canonical(fs::absolute(to))).second) refuse(to, "two outputs have that name");
        }
    }
    // Streams go first, because they are what may still fail.
    const auto files = std::ranges::stable_partition(moves, [](const Move& move) { return is_stream(move.to); });
    for (auto move = moves.begin(); move != files.begin(); ++move) pour(move->from, move->to);

    const std::scoped_lock lock(hidden_folders().mutex);  // A signal waits until all are in place.
    for (const Move& move : files) remove_stale_companions(move.to);
    for (const Move& move : files) put_in_place(move);
    for (const Stage& stage : stages_) remove_hidden_folder(stage.hidden);
    stages_.clear();
}

void abandon_all_staging() {
    constexpr int max_tries = 100;  // A writer may still be adding files.
    hidden_folders().mutex.lock();
    for (const fs::path& folder : hidden_folders().paths) {
        std::error_code ignored;
        for (int tries = 0; tries < max_tries && fs::exists(folder, ignored); ++tries) fs::remove_all(folder, ignored);
    }
}

}  // namespace citygen
