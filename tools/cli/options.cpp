#include "cli/options.hpp"

namespace lexcore::cli {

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
             LEXCORE_FIELD(community.max_diameter), 1, kMostVertices),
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
