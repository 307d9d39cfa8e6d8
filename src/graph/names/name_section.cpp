#include "graph/names/name_section.hpp"

#include <optional>
#include <string>

namespace lexcore {
namespace {

/// The integers come in order, and the texts are merged in among them.
class NameSectionWriter {
 public:
  NameSectionWriter(const NameRecords& records, const SortedNames& sorted, u64 integers,
                    SectionWriter& out, NameLayout& layout, Budget& budget)
      : records_(records),
        texts_(sorted.texts.span()),
        integers_(integers),
        out_(out),
        layout_(layout),
        ranks_(budget, records.size() > 0 ? integers + records.size() : 0) {}

  [[nodiscard]] u64 dense_id(const Wide& key) const { return integers_ + records_.index(key.low); }

  void write_integer(u64 value, u64 dense) {
    if (layout_.is_text == 0) {
      out_.write_packed(value - layout_.base - written_, layout_.width);
    } else {
      const std::string digits = std::to_string(value);
      write_texts_before(digits);
      write_text(digits);
    }
    give_rank(dense);
  }

  Array<u32> finish() {
    write_texts_before(std::nullopt);
    layout_.lengths = lengths_.size();
    out_.write(lengths_.data(), lengths_.size() * sizeof lengths_[0]);
    return std::move(ranks_);
  }

 private:
  struct LengthCount {
    u64 length;
    u64 names;
  };

  void give_rank(u64 dense) {
    if (!ranks_.empty()) ranks_[dense] = written_;
    ++written_;
  }

  void write_text(std::string_view text) {
    if (lengths_.empty() || lengths_.back().length != text.size())
      lengths_.push_back({text.size(), 0});
    ++lengths_.back().names;
    out_.write(text.data(), text.size());
    layout_.text_bytes += text.size();
  }

  void write_texts_before(std::optional<std::string_view> limit) {
    constexpr size_t kAhead = 16;
    for (; !texts_.empty(); texts_ = texts_.subspan(1)) {
      if (texts_.size() > kAhead) records_.prefetch_record(texts_[kAhead].low);
      const std::string_view text = records_.spelling(texts_[0].low).text;
      if (limit && !comes_before(text, *limit)) return;
      write_text(text);
      give_rank(dense_id(texts_[0]));
    }
  }

  const NameRecords& records_;
  std::span<const Wide> texts_;  ///< Those not written yet.
  u64 integers_;
  SectionWriter& out_;
  NameLayout& layout_;
  Array<u32> ranks_;
  std::vector<LengthCount> lengths_;
  u32 written_ = 0;
};

}  // namespace

IdMap::IdMap(SmallIntegers integers, Array<u32> ranks, Budget& budget)
    : integers_(std::move(integers)), ranks_(std::move(ranks)), integer_count_(integers_.count()) {
  if (integers_.empty()) return;
  least_ = integers_.least();
  is_range_ = integers_.largest() - least_ + 1 == integer_count_;
  if (!is_range_) integers_.index_ranks(budget);
}

Array<u32> write_name_section(const SmallIntegers& integers, const NameRecords& records,
                              const SortedNames& sorted, SectionWriter& out, NameLayout& layout,
                              Budget& budget) {
  const u64 small_count = integers.count();
  const u64 count = small_count + sorted.numbers.size() + sorted.texts.size();
  layout.is_text = sorted.texts.empty() ? 0 : 1;
  if (layout.is_text == 0 && count > 0) {
    const std::span<const Wide> large = sorted.numbers.span();
    layout.base = integers.empty() ? large.front().high : integers.least();
    const u64 largest = large.empty() ? integers.largest() : large.back().high;
    layout.width = packed_width(largest - layout.base - (count - 1));
  }

  NameSectionWriter writer(records, sorted, small_count, out, layout, budget);
  u64 dense = 0;
  integers.for_each([&](u64 value) { writer.write_integer(value, dense++); });
  for (const Wide& key : sorted.numbers) writer.write_integer(key.high, writer.dense_id(key));
  return writer.finish();
}

}  // namespace lexcore
