#include "graph/names/name_collector.hpp"

namespace lexcore {

void NameCollector::add_waiting(std::string_view name, const Place& place, u32* id) {
  if (const auto problem = name_problem(name)) place.fail("{}", *problem);
  batch_.add(name);
  waiting_.push_back(id);
  if (batch_.is_full()) flush();
}

void NameCollector::flush() {
  std::vector<u32> ids(waiting_.size());
  table_.intern(batch_, ids.data());
  for (size_t i = 0; i < ids.size(); ++i) *waiting_[i] = ids[i];
  batch_.clear();
  waiting_.clear();
}

Names NameCollector::finish(const Job& job, u64 vertices) {
  flush();
  Budget& budget = resources_.budget;
  const Shape shape = table_.shape();
  const u64 needed = least_memory(job, {.vertices = vertices}) + least_memory(kConvertJob, shape);
  if (table_.has_overflowed()) budget.refuse(needed, job.name);
  try {
    File file = File::scratch(resources_);
    SectionWriter section(file, 0);
    NameLayout layout;
    map_ = table_.finish(section, layout);
    return {budget, file, section.finish(), layout, shape.vertices};
  } catch (const BudgetError&) {
    budget.refuse(needed, job.name);
  }
}

}  // namespace lexcore
