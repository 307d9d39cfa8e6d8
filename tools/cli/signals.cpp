#include "cli/signals.hpp"

#include <unistd.h>

#include <array>
#include <csignal>
#include <string_view>

#include "lexcore/output.hpp"

namespace lexcore::cli {
namespace {

struct FatalSignal {
  int number;
  std::string_view cause;  ///< Empty if nobody is left to tell, or the shell will.
};

/// Those whose default is to end the process, apart from the real-time ones.
constexpr auto kFatalSignals = std::to_array<FatalSignal>({
    {SIGINT, "interrupted (SIGINT)"},
    {SIGTERM, "terminated (SIGTERM)"},
    {SIGQUIT, "quit (SIGQUIT)"},
    {SIGXCPU, "out of CPU time (SIGXCPU)"},
    {SIGUSR1, "terminated (SIGUSR1)"},
    {SIGUSR2, "terminated (SIGUSR2)"},
    {SIGALRM, "out of time (SIGALRM)"},
    {SIGBUS, "a file in use was cut short, or its disk failed"},
    {SIGHUP, ""},
    {SIGPIPE, ""},
    {SIGVTALRM, ""},
    {SIGPROF, ""},
    {SIGIO, ""},
    {SIGPWR, ""},
    {SIGSYS, ""},
    {SIGTRAP, ""},
    {SIGABRT, ""},
    {SIGSEGV, ""},
    {SIGILL, ""},
    {SIGFPE, ""},
});

void say(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

void on_signal(int number) {
  remove_unfinished_files();
  if (number != SIGPIPE && isatty(STDERR_FILENO) != 0) say("\r\033[K");
  for (const FatalSignal& fatal : kFatalSignals) {
    if (fatal.number != number || fatal.cause.empty()) continue;
    say("lexcore: ");
    say(fatal.cause);
    say("; the result is not written\n");
  }
  if (number == SIGBUS) _exit(1);
  std::signal(number, SIG_DFL);
  std::raise(number);
}

/// Leaves alone a signal that is ignored, as under nohup or in a script's background job, or that
/// a profiler or a sanitizer handles.
void handle_if_default(int number) {
  struct sigaction current {};
  if (sigaction(number, nullptr, &current) == 0 && current.sa_handler == SIG_DFL) {
    std::signal(number, on_signal);
  }
}

}  // namespace

void handle_signals() {
  for (const FatalSignal& fatal : kFatalSignals) handle_if_default(fatal.number);
  for (int number = SIGRTMIN; number <= SIGRTMAX; ++number) handle_if_default(number);
  // These two come from the program's own reads and writes, which cannot go on.
  std::signal(SIGBUS, on_signal);
  std::signal(SIGPIPE, on_signal);
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace lexcore::cli
