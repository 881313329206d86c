// What the program prints: its results, and on standard error its progress and messages.
#pragma once

#include <string>
#include <string_view>

namespace citygen::cli {

// A line of progress, drawn only on a terminal and wiped before anything else is printed.
class Console {
public:
    explicit Console(bool quiet);
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;
    ~Console() { wipe(); }

    void show(std::string_view activity);
    void show(std::string_view activity, double share);
    void wipe();

    void note(std::string_view text);
    void say(std::string_view line);

private:
    bool quiet_, on_terminal_;
    std::string shown_;
};

// To standard output. Throws Error if that fails, as on a full disk.
void print(std::string_view text);

// "citygen: ...", on one line whatever the message holds.
void print_error(std::string_view message);

// A whole number with commas between its thousands.
std::string with_commas(double number);

}  // namespace citygen::cli
