#include "detect/stored_searches.hpp"

namespace lexcore {
namespace {

template <class T>
std::span<const u8> bytes_of(std::span<T> items) {
  return {reinterpret_cast<const u8*>(items.data()), items.size_bytes()};
}

}  // namespace

std::optional<File> StoredSearches::find(const std::string& name, u64 bytes) const {
  if (folder_ == nullptr) return std::nullopt;
  return folder_->find(name + variant_, WorkFolder::kSearchVersion, bytes);
}

void StoredSearches::store(const std::string& name, std::span<const u8> bytes) const {
  if (folder_ == nullptr) return;
  folder_->store(name + variant_, WorkFolder::kSearchVersion, bytes.size(), [&](File& file) {
    file.write_at(WorkFolder::kHeaderBytes, bytes);
    return checksum(bytes.data(), bytes.size());
  });
}

PartitionOf<StorageId> StoredSearches::partition(
    const std::string& name, const std::function<PartitionOf<StorageId>()>& search) {
  Budget& budget = resources_.budget;
  if (const std::optional<File> kept = find(name, vertices_ * sizeof(ClusterId))) {
    auto labels =
        read_array<ClusterId, StorageId>(budget, *kept, WorkFolder::kHeaderBytes, vertices_);
    if (std::ranges::all_of(labels, [&](ClusterId label) { return label < vertices_; })) {
      resources_.monitor.inform(NoticeKind::work_folder, "found {}{} in the work folder", name,
                                variant_);
      return compact(std::move(labels), vertices_, budget);
    }
  }
  PartitionOf<StorageId> found = search();
  store(name, bytes_of(found.labels.span()));
  return found;
}

ChanceTest StoredSearches::chance_test(const std::function<ChanceTest()>& test) {
  const std::string name = "chance";
  std::array<double, 5> values{};
  if (const std::optional<File> kept = find(name, sizeof values)) {
    kept->read_at(WorkFolder::kHeaderBytes, values.data(), sizeof values);
    const auto [is_tested, is_chance, modularity, held_out_modularity, z] = values;
    return {is_tested != 0, is_chance != 0, modularity, held_out_modularity, z};
  }
  const ChanceTest made = test();
  values = {made.is_tested ? 1.0 : 0.0, made.is_chance ? 1.0 : 0.0, made.modularity,
            made.held_out_modularity, made.z};
  store(name, bytes_of(std::span<double>(values)));
  return made;
}

}  // namespace lexcore
