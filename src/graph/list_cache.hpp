// One reader's pages of the lists that are not held in memory, filled by direct reads. A page has
// one place in it, so consecutive pages lie side by side and a list can be decoded where it is.
#pragma once

#include <optional>

#include "graph/graph_file.hpp"
#include "storage/read_queue.hpp"

namespace lexcore {

struct FileExtent {
  u64 begin;
  u64 end;
};

class ListCache {
 public:
  ListCache(const GraphFile& graph, Budget& budget);

  static u64 bytes(const GraphFile& graph);

  /// Where a list is, or will be once `missing`, if that is set, has been carried out.
  const u8* find(FileExtent list, std::optional<ReadRequest>& missing);

 private:
  u64 lists_end_;
  Array<u8> pages_;
  Array<u64> tags_;  ///< 1 + the page held at each place.
  u64 last_miss_ = 0;
  u64 credit_ = 0;  ///< Rises with hits, and falls with misses.
};

}  // namespace lexcore
