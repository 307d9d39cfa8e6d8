#include "quality/search_team.hpp"

namespace lexcore {

void SearchTeam::run(std::span<Batch> batches) {
  if (batches.size() == 1) {
    batches[0].work = 0;
    leader().run(batches[0].sources, &batches[0].ends);
    return;
  }
  while (members_.size() < batches.size()) members_.emplace_back(region_, budget_, most_size_);
  parallel_for(region_.threads(), batches.size(), [&](u64 i, unsigned) {
    batches[i].work = members_[i].run_beside(batches[i].sources, &batches[i].ends);
  });
}

}  // namespace lexcore
