#include "cli/command.hpp"

namespace lexcore::cli {

const std::vector<Command>& all_commands() {
  static const std::vector<Command> commands{
      detect_command(),   cluster_command(), communities_command(), report_command(),
      describe_command(), compare_command(), eval_command(),        cut_command(),
      export_command(),   convert_command(), info_command(),        order_command(),
      scores_command(),   profile_command(), convergence_command(), generate_command(),
      plan_command(),     traverse_command()};
  return commands;
}

}  // namespace lexcore::cli
