#include "input/column_names.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace lexcore {
namespace {

using Pair = std::pair<std::string_view, std::string_view>;

/// Each may also carry a prefix or suffix from kNouns, as in "source_id" and "NodeFrom".
constexpr std::array<Pair, 24> kEnds{{
    {"source", "target"},
    {"from", "to"},
    {"src", "dst"},
    {"src", "dest"},
    {"src", "tgt"},
    {"src", "trg"},
    {"source", "dest"},
    {"source", "destination"},
    {"origin", "destination"},
    {"origin", "dest"},
    {"start", "end"},
    {"head", "tail"},
    {"sender", "receiver"},
    {"sender", "recipient"},
    {"parent", "child"},
    {"ego", "alter"},
    {"follower", "followee"},
    {"follower", "followed"},
    {"citing", "cited"},
    {"bait", "prey"},
    {"caller", "callee"},
    {"subject", "object"},
    {"regulator", "target"},
    {"tf", "target"},
}};

constexpr std::array<std::string_view, 24> kNouns{
    "",          "id",     "node",   "nodeid", "name",          "vertex", "protein", "gene",
    "user",      "userid", "person", "author", "actor",         "item",   "label",   "interactor",
    "character", "column", "col",    "entity", "preferredname", "v",      "x",       "var"};

constexpr std::array<Pair, 2> kCounters{{{"1", "2"}, {"a", "b"}}};

constexpr std::array<std::string_view, 11> kWeights{
    "weight", "weights", "edgeweight", "combinedscore", "score", "value",
    "w",      "count",   "strength",   "similarity",    "freq"};

std::vector<std::string> keys_of(const std::vector<std::string>& names) {
  std::vector<std::string> keys(names.size());
  std::transform(names.begin(), names.end(), keys.begin(), column_key);
  return keys;
}

std::optional<size_t> position(const std::vector<std::string>& keys, std::string_view key) {
  const auto found = std::find(keys.begin(), keys.end(), key);
  return found == keys.end() ? std::nullopt : std::optional<size_t>(found - keys.begin());
}

}  // namespace

std::string column_key(std::string_view name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char c) {
    return std::isalnum(static_cast<u8>(c)) == 0 && static_cast<u8>(c) < 0x80;
  });
  return key;
}

std::vector<std::string> words_of(std::string_view name) {
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return (c >= 'a' && c <= 'z') || static_cast<u8>(c) >= 0x80; };
  const auto is_in_word = [&](char c) { return is_upper(c) || is_lower(c) || is_digit(c); };
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    const bool starts_word =
        !is_in_word(before) || is_digit(before) != is_digit(c) || (is_lower(before) && is_upper(c));
    if (is_in_word(c) && starts_word) words.emplace_back();
    if (is_in_word(c)) words.back() += c;
    before = c;
  }
  for (std::string& word : words) word = lowercase(word);
  return words;
}

std::optional<EndColumns> find_end_columns(const std::vector<std::string>& names) {
  const std::vector<std::string> keys = keys_of(names);
  const auto find_pair = [&](const Pair& pair, std::string_view before,
                             std::string_view after) -> std::optional<EndColumns> {
    const auto source = position(keys, std::string(before).append(pair.first).append(after));
    const auto target = position(keys, std::string(before).append(pair.second).append(after));
    if (!source || !target) return std::nullopt;
    return EndColumns{*source, *target, {}};
  };
  for (const std::string_view noun : kNouns) {
    for (const Pair& ends : kEnds) {
      if (auto found = find_pair(ends, "", noun)) return found;
      if (auto found = find_pair(ends, noun, "")) return found;
    }
  }
  for (const std::string_view noun : kNouns) {
    for (const Pair& counters : kCounters) {
      if (noun.empty() || (noun.size() == 1 && counters.first == "a")) continue;
      if (auto found = find_pair(counters, noun, "")) {
        found->stem = noun;
        return found;
      }
    }
  }
  return std::nullopt;
}

std::optional<size_t> rank_as_weight(std::string_view name) {
  const size_t rank =
      std::find(kWeights.begin(), kWeights.end(), column_key(name)) - kWeights.begin();
  return rank < kWeights.size() ? std::optional(rank) : std::nullopt;
}

std::optional<size_t> find_weight_column(const std::vector<std::string>& names) {
  const std::vector<std::string> keys = keys_of(names);
  for (const std::string_view weight : kWeights) {
    if (const auto column = position(keys, weight)) return column;
  }
  return std::nullopt;
}

bool is_index_column(std::string_view name) {
  constexpr std::array<std::string_view, 7> kIndexes{"",       "id", "index", "unnamed0",
                                                     "edgeid", "no", "rowid"};
  return std::find(kIndexes.begin(), kIndexes.end(), column_key(name)) != kIndexes.end();
}

}  // namespace lexcore
