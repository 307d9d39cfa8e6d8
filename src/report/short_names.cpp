#include "report/short_names.hpp"

#include <utf8.h>

#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr std::string_view kEllipsis = "…";
/// As in \u003c.
constexpr size_t kLongestEscape = 6;
constexpr size_t kLabelCharacters = 24;
/// A label goes on for this many characters from the first that differs.
constexpr size_t kTellingCharacters = 10;

template <class Text>
size_t shared_prefix(const Text& a, const Text& b) {
  return std::ranges::mismatch(a, b).in1 - a.begin();
}

size_t character_start(std::string_view text, size_t at) {
  while (at > 0 && at < text.size() && (static_cast<u8>(text[at]) & 0xc0) == 0x80) --at;
  return at;
}

/// About `bytes` of the start, of the part around `telling`, and of the end.
std::string three_pieces(std::string_view text, size_t telling, size_t bytes) {
  const size_t last = saturating_sub(text.size(), bytes);
  const size_t middle = std::min(telling < bytes / 2 ? bytes : telling - bytes / 2, last);
  std::string kept;
  size_t done = 0;
  for (const size_t from : {size_t{0}, middle, last}) {
    const size_t begin = std::max(done, character_start(text, from));
    const size_t end = std::max(begin, character_start(text, std::min(text.size(), from + bytes)));
    if (begin > done) kept += kEllipsis;
    kept += printable(text.substr(begin, end - begin));
    done = end;
  }
  return kept;
}

/// `common` characters begin every long name, and `telling` is the first that is this one's own.
std::u32string label_of(const std::u32string& name, size_t common, size_t telling) {
  const size_t slash = common == 0 ? std::u32string::npos : name.rfind(U'/', common - 1);
  size_t begin = slash == std::u32string::npos || slash + 1 == name.size() ? 0 : slash + 1;
  const size_t must_reach = std::min(name.size(), telling + kTellingCharacters);
  if (must_reach > begin + kLabelCharacters) {
    begin = must_reach - kLabelCharacters;
    if (const size_t gap = name.find_first_of(U"/ ", begin); gap < telling) begin = gap + 1;
  }
  const bool reaches_end = begin + kLabelCharacters >= name.size();
  return (begin > 0 ? U"…" : U"") + name.substr(begin, kLabelCharacters) +
         (reaches_end ? U"" : U"…");
}

}  // namespace

size_t escaped_bytes(std::string_view text) {
  const auto is_special = [](char c) {
    return std::string_view("<>&\"'\\").find(c) != std::string_view::npos;
  };
  return text.size() + (kLongestEscape - 1) * std::ranges::count_if(text, is_special);
}

std::string fit_text(std::string_view text, size_t most, size_t telling) {
  std::string fitted = printable(text.substr(0, most + 1));
  for (size_t bytes = most / 3; escaped_bytes(fitted) > most && bytes > 0; bytes = bytes * 3 / 4)
    fitted = three_pieces(text, telling, bytes);
  return fitted;
}

std::string fit_name(const Names& names, CanonicalId id, size_t most) {
  const std::string name = names[id];
  size_t telling = 0;
  if (id > 0) telling = shared_prefix(name, names[CanonicalId{id - 1}]);
  if (id + u64{1} < names.size())
    telling = std::max(telling, shared_prefix(name, names[CanonicalId{id + 1}]));
  return fit_text(name, most, telling);
}

std::vector<std::string> labels_for(const std::vector<std::string>& names) {
  std::vector<std::pair<std::u32string, size_t>> sorted;  // The long ones, and their places.
  for (size_t i = 0; i < names.size(); ++i) {
    std::u32string characters = utf8::utf8to32(names[i]);
    if (characters.size() > kLabelCharacters) sorted.emplace_back(std::move(characters), i);
  }
  std::ranges::sort(sorted);
  const auto shared = [&](size_t a, size_t b) {
    const bool are_two = a != b && std::max(a, b) < sorted.size();
    return are_two ? shared_prefix(sorted[a].first, sorted[b].first) : 0;
  };

  std::vector<std::string> labels = names;
  for (size_t k = 0; k < sorted.size(); ++k) {
    const size_t telling = std::max(shared(k, saturating_sub(k, 1)), shared(k, k + 1));
    labels[sorted[k].second] =
        utf8::utf32to8(label_of(sorted[k].first, shared(0, sorted.size() - 1), telling));
  }
  return labels;
}

}  // namespace lexcore
