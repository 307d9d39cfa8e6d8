#include "graph/names/names.hpp"

#include "base/text.hpp"
#include "graph/names/name_records.hpp"
#include "input/edge_batch.hpp"
#include "input/source.hpp"

namespace lexcore {
namespace {

/// The first id in [0, count) for which `is_before` is false.
template <class Test>
u64 first_not(u64 count, const Test& is_before) {
  u64 low = 0;
  for (u64 high = count; low < high;) {
    const u64 middle = (low + high) / 2;
    if (is_before(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace

Names::Names(Budget& budget, const File& file, const Section& section, const NameLayout& layout,
             u64 count)
    : bytes_(budget, file, section.offset, section.bytes),
      section_bytes_(section.bytes),
      layout_(layout),
      count_(count) {
  const auto check = [&](bool holds) {
    if (!holds) fail("{}: the names are damaged; convert the graph again", file.name());
  };
  if (are_integers()) {
    check(layout.width <= 8 && count * layout.width + kSlack <= section.bytes);
    packed_ = {bytes_.data(), layout.width};
    return;
  }
  check(layout.lengths <= kMaxNameBytes && layout.text_bytes <= section.bytes &&
        16 * layout.lengths <= section.bytes - layout.text_bytes);
  u64 first = 0;
  u64 offset = 0;
  for (u64 i = 0; i < layout.lengths; ++i) {
    const auto [length, names] =
        load<std::array<u64, 2>>(bytes_.data() + layout.text_bytes + 16 * i);
    check(length > 0 && length <= kMaxNameBytes && names <= count);
    groups_.push_back({first, length, offset});
    first += names;
    offset += names * length;
  }
  check(first == count && offset == layout.text_bytes);
}

std::string_view Names::text(u64 id) const {
  const Group& group =
      groups_[first_not(groups_.size(), [&](u64 i) { return groups_[i].first <= id; }) - 1];
  const u8* start = bytes_.data() + group.offset + (id - group.first) * group.length;
  return {reinterpret_cast<const char*>(start), group.length};
}

void Names::append(std::string& out, CanonicalId id) const {
  if (are_integers()) {
    append_number(out, integer(id));
  } else {
    out += text(id);
  }
}

void Names::append_field(std::string& out, CanonicalId id) const {
  if (are_integers()) {
    append_number(out, integer(id));
  } else {
    lexcore::append_field(out, text(id));
  }
}

std::string Names::operator[](CanonicalId id) const {
  std::string name;
  append(name, id);
  return name;
}

std::optional<CanonicalId> Names::find(std::string_view name) const {
  if (!are_integers()) {
    const u64 id = first_not(count_, [&](u64 i) { return comes_before(text(i), name); });
    if (id == count_ || text(id) != name) return std::nullopt;
    return static_cast<CanonicalId>(id);
  }
  const auto value = plain_integer(name);
  return value ? find_integer(*value) : std::nullopt;
}

std::optional<CanonicalId> Names::find_integer(u64 value) const {
  const u64 id = layout_.width == 0 ? value - layout_.base
                                    : first_not(count_, [&](u64 i) { return integer(i) < value; });
  if (id >= count_ || integer(id) != value) return std::nullopt;
  return static_cast<CanonicalId>(id);
}

}  // namespace lexcore
