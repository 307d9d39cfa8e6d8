#include <unistd.h>

#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_convert(Session& session) {
  const std::string& output = session.settings.output;
  if (output == "-" && isatty(STDOUT_FILENO) != 0)
    throw UsageError("a .lexg file is not text; name it with -o");
  session.summarise(
      Graph::convert(session.inputs(), output, session.settings.input, session.context));
}

}  // namespace

Command convert_command() {
  return {"convert",
          "Build a .lexg file once, for the other commands to reuse",
          "lexcore convert part-*.csv.gz -o graph.lexg",
          graph_operands(),
          {},
          {input_options()},
          run_convert};
}

}  // namespace lexcore::cli
