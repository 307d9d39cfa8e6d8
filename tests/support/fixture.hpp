// A folder of files, and a test graph loaded as the program would load it.
#pragma once

#include <filesystem>
#include <fstream>
#include <sstream>

#include "api/jobs.hpp"
#include "api/state.hpp"
#include "lexcore/all.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

namespace lexcore::test {

class Folder {
 public:
  Folder() : path_((std::filesystem::temp_directory_path() / "lexcore-test-XXXXXX").string()) {
    if (mkdtemp(path_.data()) == nullptr) fail("cannot make {}", path_);
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] std::string path(const std::string& name = "") const { return path_ + "/" + name; }
  [[nodiscard]] std::string write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name), std::ios::binary) << text;
    return path(name);
  }
  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name), std::ios::binary).rdbuf();
    return text.str();
  }

 private:
  std::string path_;
};

template <class T>
std::vector<T> as_vector(const SharedSpan<T>& items) {
  return {items.begin(), items.end()};
}

/// So low that every sort and stack spills, and nearly all adjacency stays on disk.
inline Caps tiny_caps() {
  return {.sort_bytes = 2048,
          .hot_stack = 4,
          .stack_block = 8,
          .resident_bytes = 300,
          .band_edges = 16,
          .runs_per_round = 2,
          .parallel_arcs = 0};
}

struct Loaded {
  explicit Loaded(const Graph& source, const Caps& caps = {}, unsigned threads = 2,
                  bool weighted = false)
      : context(std::make_shared<ContextState>(Limits{threads, 256 * kMiB, folder.path()}, caps)),
        resources(context.state()->resources),
        opened(lexcore::Graph::open(
            {folder.write("edges", source.text())},
            {{.header = false, .columns = {"1", "2", "3"}, .weighted = weighted}}, context)),
        graph(file_of(opened)) {}

  /// From labels by canonical id.
  PartitionOf<StorageId> stored(const std::vector<u32>& labels) {
    const auto ids = graph.canonical_ids(resources.budget);
    Array<ClusterId, StorageId> by_storage(resources.budget, labels.size());
    for (const StorageId v : graph.vertex_ids()) by_storage[v] = ClusterId{labels[ids[v]]};
    return compact(std::move(by_storage), labels.size(), resources.budget);
  }
  /// To labels by canonical id.
  std::vector<u32> labels(const PartitionOf<StorageId>& partition) {
    std::vector<u32> by_name;
    for (const StorageId v : graph.storage_ids(resources.budget))
      by_name.push_back(partition.labels[v]);
    return by_name;
  }

  Folder folder;
  Context context;
  Resources& resources;
  lexcore::Graph opened;
  const GraphFile& graph;
};

}  // namespace lexcore::test
