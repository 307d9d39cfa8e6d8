// One command's run: its resources, its graph, its output and its closing line.
#pragma once

#include <optional>

#include "cli/command.hpp"
#include "cli/reporter.hpp"
#include "communities/communities.hpp"
#include "lexdfs/job_input.hpp"
#include "storage/output.hpp"

namespace lexcore::cli {

class Session {
 public:
  Session(const Command& command, const Settings& given);

  /// The operands, or standard input. Throws UsageError if that is a terminal.
  [[nodiscard]] std::vector<std::string> inputs() const;
  [[nodiscard]] GraphRequest request(Job job) const { return {inputs(), settings.input, job}; }

  /// Opens the output first, so that a bad name is found before the work is done.
  const GraphFile& load(const GraphRequest& request,
                        WorkFolder::Use use = WorkFolder::Use::exclusive);
  const GraphFile& load(Job job) { return load(request(job)); }
  [[nodiscard]] const LoadedGraph& loaded() const { return input_->loaded(); }
  /// Null without --work-dir.
  [[nodiscard]] WorkFolder* folder() { return input_->folder(); }

  [[nodiscard]] HierarchySource hierarchy_source() {
    return {settings.cluster, folder(), settings.dendrogram};
  }
  /// Reads the operand, for a command that works from the stream alone.
  NamedHierarchy load_dendrogram();

  /// In the form that the settings ask for.
  void write(const PartitionOf<CanonicalId>& partition, const Names& names);
  /// Says so if any cluster's paths are only bounded.
  void notice_bounded(u64 clusters);

  /// finish() commits it.
  Output& output();
  /// Adds to the closing line.
  void summarise(const std::string& part) { summary_ += part + ", "; }
  void summarise(const GraphFile& graph);
  void finish();

  const Settings& settings;
  Reporter reporter;
  Resources resources;

 private:
  void write_stats(const std::vector<Phase>& phases, u64 peak_memory);

  const Command& command_;
  std::optional<Output> stats_;
  std::optional<Output> output_;
  std::optional<JobInput> input_;
  std::string summary_;
};

/// For commands that run a writer of the method on a graph.
template <auto Write>
void write_from_graph(Session& session) {
  const GraphFile& graph = session.load(Job::cluster);
  Write(graph, session.settings.cluster, session.folder(), session.resources, session.output());
}

}  // namespace lexcore::cli
