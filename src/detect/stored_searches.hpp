// What the searches found, kept in a work folder so that a later run need not repeat them.
//
// Invariant: a result is the same whether it was just found or read back.
//
// Cost: 4 bytes of disk for each vertex and search.
#pragma once

#include "lexcore/detect.hpp"
#include "lexdfs/work_folder.hpp"
#include "partition/partition.hpp"

namespace lexcore {

class StoredSearches {
 public:
  /// With no folder, nothing is kept. `variant` ends every name. It tells apart the weightings and
  /// the options that all searches share.
  StoredSearches(WorkFolder* folder, std::string variant, u64 vertices, Resources& resources)
      : folder_(folder), variant_(std::move(variant)), vertices_(vertices), resources_(resources) {}

  /// `search` must number its clusters in the order of their first vertices.
  PartitionOf<StorageId> partition(const std::string& name,
                                   const std::function<PartitionOf<StorageId>()>& search);
  ChanceTest chance_test(const std::function<ChanceTest()>& test);

 private:
  [[nodiscard]] std::optional<File> find(const std::string& name, u64 bytes) const;
  void store(const std::string& name, std::span<const u8> bytes) const;

  WorkFolder* folder_;
  std::string variant_;
  u64 vertices_;
  Resources& resources_;
};

}  // namespace lexcore
