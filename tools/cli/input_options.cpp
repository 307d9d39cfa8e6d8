// The options of reading a graph.
#include "cli/options.hpp"

namespace lexcore::cli {
namespace {

char to_delimiter(Text text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space" || text == "whitespace") return ' ';
  if (text == "comma") return ',';
  if (text == "semicolon") return ';';
  if (text == "pipe") return '|';
  if (text == "\\x01" || text == "\\001") return '\x01';
  if (text.size() == 1) return text[0];
  throw UsageError(fmt::format("{} is not one character, tab or space", excerpt(text)));
}

std::string format_choices() {
  std::string choices;
  for (const std::string_view name : format_names())
    choices.append(choices.empty() ? "" : "|").append(name);
  return choices;
}

void set_header(Settings& settings, bool has_header) {
  if (settings.input.header == !has_header)
    throw UsageError("give only one of --header and --no-header");
  settings.input.header = has_header;
}

}  // namespace

OptionGroup input_options() {
  return {
      "Reading a graph",
      {choice("--format", format_choices(), "The input's format (default: detected)",
              LEXCORE_FIELD(input.format)),
       path("--member", "NAME", "The file to read in an archive or folder: a name or a pattern",
            LEXCORE_FIELD(input.member)),
       {"--delimiter", "CHAR", "What separates columns: a character, tab or space",
        [](Settings& s, Text text) { s.input.delimiter = to_delimiter(text); }},
       {"--header", "", "The first row names the columns",
        [](Settings& s, Text) { set_header(s, true); }},
       {"--no-header", "", "The first row is an edge",
        [](Settings& s, Text) { set_header(s, false); }},
       {"--columns", "A,B[,W]", "The columns of the ends and the weight: names, or numbers from 1",
        [](Settings& s, Text text) { s.input.columns = split(text, ','); }},
       path("--encoding", "NAME", "The text's encoding, such as windows-1252",
            LEXCORE_FIELD(input.encoding)),
       {"--no-comments", "", "Read lines that start with # or % as data",
        [](Settings& s, Text) { s.input.comments = false; }},
       flag("--weighted", "Keep the weights; a weight of 0 is no edge",
            LEXCORE_FIELD(input.weighted)),
       choice("--duplicates", "max|sum", "The weight of a repeated edge (default: max)",
              LEXCORE_FIELD(input.sum_duplicates)),
       {"--min-weight", "X", "Drop edges lighter than X",
        [](Settings& s, Text text) { s.input.min_weight = to_real(text); }}}};
}

}  // namespace lexcore::cli
