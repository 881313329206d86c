#include "cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>

#include "write/output_file.hpp"

namespace citygen::cli {
namespace {

// If this fails there is nobody left to tell.
void to_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

// A file's name may hold line breaks, or codes that a terminal would obey.
std::string one_line(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(
        line, [](unsigned char letter) { return std::iscntrl(letter) != 0; }, ' ');
    return line + '\n';
}

bool is_terminal() {
    const char* kind = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace

Console::Console(bool quiet) : quiet_(quiet), on_terminal_(!quiet && is_terminal()) {}

void Console::show(std::string_view activity) {
    if (!on_terminal_ || activity == shown_) return;
    shown_ = activity;
    to_stderr("\r" + shown_ + "\x1b[K");
}

void Console::show(std::string_view activity, double share) {
    constexpr int bar_width = 30;
    if (!on_terminal_) return;
    share = std::clamp(share, 0.0, 1.0);
    const std::string bar(static_cast<std::size_t>(share * bar_width), '#');
    show(fmt::format("{} [{:<{}}] {:3.0f}%", activity, bar, bar_width, share * 100));
}

void Console::wipe() {
    if (!shown_.empty()) to_stderr("\r\x1b[K");
    shown_.clear();
}

void Console::note(std::string_view text) { say(fmt::format("note: {}", text)); }

void Console::say(std::string_view line) {
    wipe();
    if (!quiet_) to_stderr(one_line(line));
}

void print(std::string_view text) { write_file("-", text); }

void print_error(std::string_view message) { to_stderr("citygen: " + one_line(message)); }

std::string with_commas(double number) {
    std::string digits = fmt::format("{:.0f}", number);
    for (auto end = std::ssize(digits) - 3; end > 0; end -= 3) digits.insert(digits.begin() + end, ',');
    return digits;
}

}  // namespace citygen::cli
