// Vertex names by canonical id, and the reverse.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/format.hpp"
#include "storage/mapping.hpp"

namespace lexcore {

class Names {
 public:
  /// Maps a names section. Throws if its layout does not add up.
  Names(Budget& budget, const File& file, const Section& section, const NameLayout& layout,
        u64 count);

  [[nodiscard]] u64 size() const { return count_; }
  [[nodiscard]] u64 bytes() const { return section_bytes_; }
  [[nodiscard]] bool are_integers() const { return layout_.is_text == 0; }

  /// Appends the name exactly as the input spelled it.
  void append(std::string& out, CanonicalId id) const;
  /// Appends it as a field of a tab-separated row.
  void append_field(std::string& out, CanonicalId id) const;
  [[nodiscard]] std::string operator[](CanonicalId id) const;

  void prefetch_name(CanonicalId id) const {
    prefetch(are_integers() ? static_cast<const void*>(packed_.address(id)) : text(id).data());
  }

  [[nodiscard]] std::optional<CanonicalId> find(std::string_view name) const;

  // These two are for names that are all integers.
  [[nodiscard]] u64 integer(u64 id) const { return layout_.base + id + packed_[id]; }
  [[nodiscard]] std::optional<CanonicalId> find_integer(u64 value) const;

 private:
  /// The names of one length.
  struct Group {
    u64 first;
    u64 length;
    u64 offset;
  };

  [[nodiscard]] std::string_view text(u64 id) const;

  Mapping bytes_;
  u64 section_bytes_;
  NameLayout layout_;
  u64 count_;
  PackedColumn packed_;
  std::vector<Group> groups_;
};

}  // namespace lexcore
