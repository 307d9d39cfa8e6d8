#include "cli/manual.hpp"

#include <fmt/format.h>

#include <set>

#include "cli/options.hpp"

namespace lexcore::cli {
namespace {

constexpr std::string_view kPurpose = "find compact communities in large graphs";
constexpr std::string_view kOperands =
    "GRAPH is an edge list, plain or compressed, or a .lexg file; several make one graph.\n"
    "Left out, or given as -, it is standard input. Results go to standard output.\n";
constexpr std::string_view kExample =
    "zstdcat edges.txt.zst | lexcore detect --report map.html > communities.tsv";

std::string replace_all(std::string_view text, char from, std::string_view to) {
  std::string out;
  for (const char c : text) out += c == from ? to : std::string_view(&c, 1);
  return out;
}

std::string signature(const Option& option) {
  return replace_all(option.names, ',', ", ") + (option.value.empty() ? "" : " " + option.value);
}

std::string roff(std::string_view text) {
  return "\\&" + replace_all(replace_all(text, '\\', "\\e"), '-', "\\-");
}

std::string roff_options(const Options& options) {
  std::string out;
  for (const Option& option : options)
    out += fmt::format(".TP\n.B {}\n{}\n", roff(signature(option)), roff(option.help));
  return out;
}

std::string roff_example(std::string_view example) {
  return fmt::format(".PP\nExample:\n.EX\n{}\n.EE\n", roff(example));
}

}  // namespace

std::vector<OptionGroup> option_groups(const Command& command) {
  std::vector<OptionGroup> groups = command.shared;
  if (!command.options.empty()) groups.insert(groups.begin(), {"Options", command.options});
  groups.push_back(common_options());
  return groups;
}

std::string synopsis(const Command& command) {
  std::string line = "lexcore " + command.name;
  if (!command.operands.usage.empty()) line += " " + command.operands.usage;
  for (const Option& option : command.options)
    line += option.is_required ? " " + signature(option) : "";
  return line + " [OPTION]...";
}

std::string program_help() {
  std::string out = fmt::format(
      "lexcore: {}\n\nUsage: lexcore COMMAND [GRAPH]... [OPTION]...\n\nCommands:\n", kPurpose);
  for (const Command& command : all_commands())
    out += fmt::format("  {:<13}{}\n", command.name, command.summary);
  return out +
         fmt::format("\n{}`lexcore COMMAND --help` lists a command's options.\n\nExample:\n  {}\n",
                     kOperands, kExample);
}

std::string brief_help(const Command& command) {
  return fmt::format("Usage: {}\n`lexcore {} --help` lists the options.", synopsis(command),
                     command.name);
}

std::string manual_page() {
  std::string out = fmt::format(
      ".TH LEXCORE 1 \"\" \"lexcore {}\"\n.SH NAME\nlexcore \\- {}\n.SH SYNOPSIS\n.B lexcore\n"
      "COMMAND [GRAPH]... [OPTION]...\n.SH DESCRIPTION\nRepeated LexDFS traversals score the "
      "edges, merging by score\n"
      "gives a dendrogram, and compactness picks the communities.\n"
      "The detect command gives communities that cover the graph, with no tuning.\n.PP\n{}{}.SH "
      "COMMANDS\n",
      LEXCORE_VERSION, kPurpose, roff(kOperands), roff_example(kExample));
  std::string shared;
  std::set<std::string> seen;
  for (const Command& command : all_commands()) {
    out += fmt::format(".SS {}\n{}.\n", roff(synopsis(command)), roff(command.summary));
    for (const OptionGroup& group : command.shared) {
      out += fmt::format("See \\fI{}\\fP.\n", group.title);
      if (seen.insert(group.title).second)
        shared += fmt::format(".SS {}\n{}", group.title, roff_options(group.options));
    }
    out += roff_options(command.options) + roff_example(command.example);
  }
  const OptionGroup common = common_options();
  return out + fmt::format(
                   ".SH OPTIONS\n.SS {}\n{}{}.SH EXIT STATUS\n0 on success, 1 on bad data or a "
                   "failure, 2 on bad usage.\n",
                   common.title, roff_options(common.options), shared);
}

std::string bash_completion() {
  std::string names;
  std::string values;
  std::string options;
  for (const Command& command : all_commands()) {
    names += command.name + " ";
    options += fmt::format("    {}/*/-*) words='--help", command.name);
    for (const OptionGroup& group : option_groups(command)) {
      for (const Option& option : group.options) {
        options += " " + replace_all(option.names, ',', " ");
        if (option.value.find('|') == std::string::npos) continue;
        values += fmt::format("    {}/{}/*) words='{}' ;;\n", command.name, option.names,
                              replace_all(option.value, '|', " "));
      }
    }
    options += "' ;;\n";
  }
  return fmt::format(R"sh(# bash completion for lexcore
_lexcore() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  case ${{COMP_WORDS[1]}}/${{COMP_WORDS[COMP_CWORD - 1]}}/$word in
{}{}  esac
  if ((COMP_CWORD == 1)); then words='{}--help --version'; fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _lexcore lexcore
)sh",
                     values, options, names);
}

}  // namespace lexcore::cli
