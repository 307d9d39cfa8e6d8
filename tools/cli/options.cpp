#include "cli/options.hpp"

#include "base/text.hpp"
#include "input/formats.hpp"

namespace lexcore::cli {
namespace {

using Text = const std::string&;

char to_delimiter(Text text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space" || text == "whitespace") return ' ';
  if (text == "comma") return ',';
  if (text == "semicolon") return ';';
  if (text == "pipe") return '|';
  if (text.size() == 1) return text[0];
  throw UsageError(fmt::format("{} is not one character, tab or space", excerpt(text)));
}

std::string format_choices() {
  std::string choices;
  for (const std::string_view name : kFormatNames)
    choices.append(choices.empty() ? "" : "|").append(name);
  return choices;
}

void set_header(Settings& settings, bool has_header) {
  if (settings.input.header == !has_header)
    throw UsageError("give only one of --header and --no-header");
  settings.input.header = has_header;
}

}  // namespace

OptionGroup common_options() {
  return {"Common options",
          {path("-o,--output", "FILE", "Write here, atomically; the endings .zst and .gz compress",
                LEXCORE_FIELD(output)),
           count("-j,--threads", "N", "Threads (default: the CPUs allowed)",
                 LEXCORE_FIELD(limits.threads), 1, 4096),
           {"-S,--memory", "SIZE", "Memory budget, as in 512M, 8G or 50% (default: 75%)",
            [](Settings& s, Text text) { s.limits.memory = to_size(text); }},
           path("-T,--temp-dir", "DIR", "Scratch folder (default: $TMPDIR, else /var/tmp)",
                LEXCORE_FIELD(limits.temp_dir)),
           flag("-q,--quiet", "Report errors only", LEXCORE_FIELD(reporting.quiet)),
           flag("-v,--verbose", "Add a line for each phase", LEXCORE_FIELD(reporting.verbose)),
           flag("--progress", "Show progress even without a terminal",
                LEXCORE_FIELD(reporting.progress)),
           path("--stats", "FILE", "Write each phase's time, memory and I/O as JSON",
                LEXCORE_FIELD(reporting.stats))}};
}

OptionGroup input_options() {
  return {
      "Reading a graph",
      {choice("--format", format_choices(), "The input's format (default: detected)",
              LEXCORE_FIELD(input.format)),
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

Option seed_option() {
  return count("--seed", "N", "Seed of the random choices (default: 1)",
               LEXCORE_FIELD(cluster.seed));
}

Option runs_option() {
  return count("--runs", "N", "LexDFS traversals (default: 20)", LEXCORE_FIELD(cluster.runs), 1,
               1'000'000);
}

Option work_dir_option() {
  return path("--work-dir", "DIR", "Keep finished phases and runs here, and go on from them",
              LEXCORE_FIELD(cluster.work_dir));
}

Option dendrogram_option() {
  return path("--dendrogram", "FILE", "Use these merges instead of clustering",
              LEXCORE_FIELD(dendrogram));
}

Option exact_option(Field<bool> field) {
  return flag("--exact", "Lift the limit on the work spent on diameters", field);
}

OptionGroup method_options() {
  return {"The method", {runs_option(), seed_option(), work_dir_option()}};
}

OptionGroup community_options() {
  return {
      "Choosing communities",
      {choice("--objective", "compactness|modularity", "What to maximise (default: compactness)",
              LEXCORE_FIELD(community.objective)),
       choice("--cut", "tree|level", "The best subtrees, or the best single step (default: tree)",
              LEXCORE_FIELD(community.cut)),
       exact_option(LEXCORE_FIELD(community.exact)),
       flag("--refine", "Improve the cut by splitting, merging and moving vertices",
            LEXCORE_FIELD(community.refine)),
       count("--max-diameter", "D", "Keep any two members within D steps inside their community",
             LEXCORE_FIELD(community.max_diameter), 1, kMaxVertices),
       {"--resolution", "X", "Of modularity; larger gives smaller communities (default: 1)",
        [](Settings& s, Text text) { s.community.resolution = to_real(text); }},
       dendrogram_option()}};
}

OptionGroup partition_options() {
  return {"Writing a partition",
          {count("--min-size", "N", "Give cluster -1 to the vertices of smaller clusters",
                 LEXCORE_FIELD(min_size)),
           choice("--to", "tsv|mcl|gephi",
                  "A row a vertex, a line a cluster, or a Gephi node table (default: tsv)",
                  LEXCORE_FIELD(to))}};
}

}  // namespace lexcore::cli
