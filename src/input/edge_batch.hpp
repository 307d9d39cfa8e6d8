// What every reader produces: edges and lone vertices, by name, in batches.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/settled_options.hpp"
#include "lexcore/options.hpp"

namespace lexcore {

/// Below kFirstText, an integer that was spelled the one plain way. From there on, the offset and
/// length of text in its batch.
using Name = u64;
inline constexpr Name kFirstText = ~u64{0} << 40;

/// The name's value, if it is a plain integer: digits, no leading zero, below kFirstText.
[[gnu::always_inline]] inline std::optional<u64> plain_integer(std::string_view name) {
  if (name.empty() || !is_digit(name.front()) || !is_digit(name.back())) return std::nullopt;
  if (name.front() == '0' && name.size() > 1) return std::nullopt;
  const auto value = parse_unsigned(name);
  return value && *value < kFirstText ? value : std::nullopt;
}

/// What tells two sets of vertices apart, where a file numbers each on its own.
inline constexpr std::string_view kLeftPrefix = "L";
inline constexpr std::string_view kRightPrefix = "R";

/// So many bytes may be read before the end of any text in a batch, however short it is.
inline constexpr u64 kNamePadding = 16;

class NameBatch {
 public:
  std::vector<Name> names;

  [[nodiscard]] std::string_view text_of(Name name) const {
    return {text_.data() + ((name - kFirstText) >> 16), name & 0xffff};
  }
  /// Appends a name of at most kMaxNameBytes.
  void add(std::string_view spelling);
  /// The same, where kNamePadding bytes may be read from the spelling's start.
  [[gnu::always_inline]] void add_padded(std::string_view spelling) {
    if (spelling.size() > kNamePadding || used_ + kNamePadding > text_.size() ||
        plain_integer(spelling)) {
      add(spelling);
      return;
    }
    std::memcpy(&text_[used_], spelling.data(), kNamePadding);
    add_text(spelling.size());
  }
  void clear() {
    names.clear();
    used_ = kNamePadding;
  }
  [[nodiscard]] bool is_full() const { return names.size() >= 4096 || used_ >= 64 * kKiB; }

 private:
  void add_text(u64 length) {
    names.push_back(kFirstText + (used_ << 16) + length);
    used_ += length;
  }

  std::vector<char> text_;
  u64 used_ = kNamePadding;
};

/// A spelling that lies in a chunk, which is padded.
struct PaddedName {
  std::string_view text;
};

class EdgeSink {
 public:
  virtual ~EdgeSink() = default;
  /// Consecutive names are the ends of an edge. `weights` is empty unless they are needed.
  /// Different workers call at the same time.
  virtual void add_edges(unsigned worker, const NameBatch& ends,
                         const std::vector<double>& weights) = 0;
  virtual void add_vertices(unsigned worker, const NameBatch& vertices) = 0;
  /// Edges that are left out for their weight. Their ends are vertices all the same.
  virtual void add_light_edges(unsigned worker, const NameBatch& ends) {
    add_vertices(worker, ends);
  }
  /// A header promises this many vertices. Throws if they cannot be held.
  virtual void expect_vertices(u64 count, const Place& place) = 0;
};

/// Whether this is how R, pandas, SQL or a spreadsheet writes a value that it lacks.
bool is_missing_name(std::string_view name);

/// Why this cannot be a vertex's name, or nothing if it can.
std::optional<std::string> name_problem(std::string_view name);

/// Fails at `place` if this cannot be a vertex's name.
inline void check_name(std::string_view name, const Place& place) {
  if (const auto problem = name_problem(name)) place.fail("{}", *problem);
}

/// One worker's way to a sink. It batches, and applies the rules on weights.
class EdgeWriter {
 public:
  EdgeWriter(EdgeSink& sink, const InputOptions& options, unsigned worker)
      : sink_(sink),
        options_(options),
        worker_(worker),
        needs_weights_(lexcore::needs_weights(options)),
        takes_negative_weights_(takes_negative_weights(options)) {}

  [[nodiscard]] bool needs_weights() const { return needs_weights_; }
  /// The weight in this text, or nothing if it is not acceptable.
  [[nodiscard]] std::optional<double> weight(std::string_view text, char delimiter = ' ') const;
  /// The same, as an error at `place`.
  [[nodiscard]] double weight(std::string_view text, const Place& place) const;
  [[nodiscard]] std::string why_weight_is_bad(std::string_view text) const;
  [[noreturn]] void reject_weight(std::string_view text, const Place& place) const;

  /// An end is a number or a spelling, and an arc leads from `a` to `b`. An edge that is too light
  /// leaves only its ends.
  template <class End>
  [[gnu::always_inline]] void edge(const End& a, const End& b, double weight = 1) {
    if (needs_weights() && !keeps_weight(options_, weight)) {
      ++dropped_;
      add(light_edges_, a);
      add(light_edges_, b);
      if (light_edges_.is_full()) flush();
      return;
    }
    add(edges_, a);
    add(edges_, b);
    if (needs_weights()) weights_.push_back(weight);
    if (edges_.is_full()) flush();
  }

  template <class End>
  void vertex(const End& name) {
    add(vertices_, name);
    if (vertices_.is_full()) flush();
  }

  /// An edge between two sets of vertices that are numbered apart.
  void edge_between_sides(u64 left, u64 right, double weight);

  /// Declares `count` vertices, each named by `prefix` and a number.
  void declare(u64 count, const Place& place, std::string_view prefix = "", u64 first = 1);
  void flush();

  /// Edges left out for their weight.
  [[nodiscard]] u64 dropped() const { return dropped_; }

 private:
  static void add(NameBatch& batch, std::string_view spelling) { batch.add(spelling); }
  static void add(NameBatch& batch, PaddedName name) { batch.add_padded(name.text); }
  [[gnu::noinline]] static void add_digits(NameBatch& batch, u64 number) {
    batch.add(std::to_string(number));
  }
  [[gnu::always_inline]] static void add(NameBatch& batch, u64 number) {
    if (number < kFirstText) [[likely]] {
      batch.names.push_back(number);
    } else {
      add_digits(batch, number);
    }
  }

  EdgeSink& sink_;
  const InputOptions& options_;
  unsigned worker_;
  bool needs_weights_;
  bool takes_negative_weights_;
  NameBatch edges_;
  NameBatch light_edges_;
  NameBatch vertices_;
  std::vector<double> weights_;
  u64 dropped_ = 0;
};

}  // namespace lexcore
