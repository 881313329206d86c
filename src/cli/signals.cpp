// A signal handler may not touch files or locks, so it only wakes a thread that does.
#include "cli/signals.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <thread>

#include "write/staging.hpp"

namespace citygen::cli {
namespace {

std::array<int, 2> wake_up_pipe;

void on_signal(int number) {
    const int saved_errno = errno;
    [[maybe_unused]] const auto written = write(wake_up_pipe[1], &number, sizeof number);
    errno = saved_errno;
}

void end_on_signal() {
    int number = 0;
    while (read(wake_up_pipe[0], &number, sizeof number) != sizeof number) {
        if (errno != EINTR) return;
    }
    abandon_all_staging();
    // Dying of the signal itself tells a shell's loop to stop too.
    std::signal(number, SIG_DFL);
    std::raise(number);
}

// If a standard stream is closed, the next file opened would take its number and get its text.
void hold_closed_streams() {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
        if (fcntl(stream, F_GETFD) == -1) open("/dev/null", O_RDONLY);
    }
}

}  // namespace

void handle_signals() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    hold_closed_streams();
    if (pipe(wake_up_pipe.data()) != 0) return;
    std::thread(end_on_signal).detach();
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);  // As under nohup.
    }
}

}  // namespace citygen::cli
