#include "cli/signals.hpp"

#include <unistd.h>

#include <csignal>
#include <string_view>

#include "lexcore/output.hpp"

namespace lexcore::cli {
namespace {

void say(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

void on_signal(int number) {
  remove_unfinished_files();
  if (number != SIGPIPE && isatty(STDERR_FILENO) != 0) say("\r\033[K");
  if (number == SIGINT) say("lexcore: interrupted (SIGINT); the result is not written\n");
  if (number == SIGTERM) say("lexcore: terminated (SIGTERM); the result is not written\n");
  if (number == SIGBUS) {
    say("lexcore: a file in use was cut short, or its disk failed; the result is not written\n");
    _exit(1);
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void handle_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGBUS, SIGPIPE}) std::signal(number, on_signal);
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // As under nohup.
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace lexcore::cli
