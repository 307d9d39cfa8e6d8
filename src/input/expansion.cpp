#include "input/expansion.hpp"

#include "input/chain.hpp"
#include "input/decompress.hpp"

namespace lexcore {

Expansion::Expansion(const InputOptions& options, Budget& budget)
    : is_limited_(!options.unlimited_expansion), budget_(&budget) {}

Source Expansion::unpack_file(Source stored, Progress* monitor) const {
  if (compression_of(stored) == "none") return stored;
  Source counted = watched(std::move(stored), [counts = counts_](std::string_view bytes) {
    counts->stored += bytes.size();
  });
  return limited(decompress(std::move(counted), *budget_, monitor), &Counts::of_files);
}

Source Expansion::unpack_member(Source member, Progress* monitor) const {
  Source source = limited(std::move(member), &Counts::of_members);
  if (compression_of(source) == "none") return source;
  return limited(decompress(std::move(source), *budget_, monitor), &Counts::of_compressed_members);
}

Source Expansion::limited(Source source, u64 Counts::*layer) const {
  if (!is_limited_) return source;
  return watched(std::move(source), [counts = counts_, layer](std::string_view bytes) {
    u64& given = (*counts).*layer;
    given += bytes.size();
    if (given <= kFreeBytes + kMostRatio * counts->stored) return;
    throw StreamError(fmt::format(
        "the input expands to more than {} times its size, as hardly any graph does; if it is "
        "sound, give {}",
        kMostRatio, option("unlimited-expansion")));
  });
}

}  // namespace lexcore
