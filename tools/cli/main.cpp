// The lexcore program: parse, run one command, and turn what it throws into a message and a status.
#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <unistd.h>

#include <cstdio>

#include "cli/arguments.hpp"
#include "cli/manual.hpp"
#include "cli/session.hpp"
#include "cli/signals.hpp"

namespace lexcore::cli {

namespace {

/// A file that is opened takes the lowest free descriptor, and would get what is meant for a closed
/// standard stream. The stand-in can be neither read nor written.
void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0) open("/", O_PATH);
  }
}

int complain(const std::string& message, int status) {
  std::fputs(fmt::format("lexcore: {}\n", printable(message, "\n\t")).c_str(), stderr);
  return status;
}

int run(std::vector<std::string> words) {
  Invocation invocation;
  try {
    parse_arguments(std::move(words), invocation);
    if (!invocation.text.empty()) {
      OutputFile out("-");
      out.write(invocation.text);
      out.commit();
      return 0;
    }
    Session session(*invocation.command, invocation.settings);
    invocation.command->run(session);
    session.finish();
    return 0;
  } catch (const UsageError& error) {
    const Command* command = invocation.command;
    return complain(fmt::format("{}\n{}", error.what(),
                                command == nullptr ? "\n" + program_help() : brief_help(*command)),
                    2);
  } catch (const std::bad_alloc&) {
    return complain("the system is out of memory; set -S to what it can give", 1);
  } catch (const std::exception& error) {
    return complain(error.what(), 1);
  }
}

}  // namespace
}  // namespace lexcore::cli

int main(int count, char** words) {
  lexcore::cli::reserve_standard_descriptors();
  lexcore::fit_process_to_limits();
  // Freed buffers must go back to the system, or they would count against -S in later phases.
  mallopt(M_MMAP_THRESHOLD, 128 * 1024);
  lexcore::cli::handle_signals();
  return lexcore::cli::run({words + 1, words + count});
}
