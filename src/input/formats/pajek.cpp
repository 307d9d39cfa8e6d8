// Pajek: "*Vertices N" with optional labels, then *Edges, *Arcs, *Edgeslist or *Arcslist sections.
// Labels become the names, unless two are alike: then every vertex goes by its number.
#include "base/array.hpp"
#include "base/checksum.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"
#include "input/reading.hpp"
#include "input/tokens.hpp"

namespace lexcore {
namespace {

class Labels {
 public:
  Labels(Budget& budget, u64 count) : budget_(budget), count_(count) {}

  [[nodiscard]] u64 count() const { return count_; }

  void set(u64 vertex, std::string_view label) {
    if (places_.empty()) places_ = Array<u64>(budget_, count_ + 1);
    if (used_ + label.size() > text_.size()) text_.resize(budget_, 2 * (used_ + label.size()));
    label.copy(text_.data() + used_, label.size());
    places_[vertex] = used_ << 16 | label.size();
    used_ += label.size();
  }

  [[nodiscard]] std::string name(u64 vertex) const {
    if (places_.empty() || places_[vertex] == 0) return std::to_string(vertex);
    return {text_.data() + (places_[vertex] >> 16), places_[vertex] & 0xffff};
  }

  /// Forgets the labels, and returns true, if two vertices would share a name.
  bool drop_if_repeated() {
    if (places_.empty()) return false;
    Array<u64> hashes(budget_, count_);
    for (u64 i = 0; i < count_; ++i) {
      const std::string text = name(i + 1);
      hashes[i] = checksum(text.data(), text.size());
    }
    sort_keys(hashes.span());
    if (std::adjacent_find(hashes.begin(), hashes.end()) == hashes.end()) return false;
    places_ = {};
    return true;
  }

 private:
  Budget& budget_;
  u64 count_;
  Array<u64> places_;  ///< Offset and length in text_; 0 where there is no label.
  Array<char> text_;
  u64 used_ = 0;
};

class PajekReader {
 public:
  explicit PajekReader(Reading& reading) : reading_(reading), tokens_(reading.source, "%") {}

  void read() {
    while (tokens_.next_line()) {
      const auto word = tokens_.word();
      if (!word) continue;
      if (word->starts_with('*')) {
        start_section(lowercase(*word));
      } else if (!labels_) {
        tokens_.place().fail("expected the Pajek line '*Vertices N'");
      } else {
        read_line(tokens_.to_vertex(word, labels_->count()));
      }
    }
    finish_vertices();
  }

 private:
  enum class Section { vertices, pairs, lists };

  void start_section(const std::string& title) {
    if (title == "*network" && !labels_) return;
    if (title == "*vertices" && !labels_) {
      const u64 count = tokens_.number("the number of vertices");
      reading_.sink.expect_vertices(count, tokens_.place());
      labels_.emplace(reading_.resources.budget, count);
      return;
    }
    finish_vertices();
    if (labels_ && (title == "*edges" || title == "*arcs")) {
      section_ = Section::pairs;
    } else if (labels_ && (title == "*edgeslist" || title == "*arcslist")) {
      section_ = Section::lists;
    } else {
      tokens_.place().fail(
          "cannot read a Pajek {} section here; save one network, as *Vertices and then *Edges or "
          "*Arcs",
          excerpt(title));
    }
  }

  void finish_vertices() {
    if (!labels_ || section_ != Section::vertices) return;
    if (labels_->drop_if_repeated()) {
      reading_.resources.monitor.notice(
          fmt::format("{}: two vertices share a label, so all are named by their numbers",
                      reading_.source.name()));
    }
    for (u64 vertex = 1; vertex <= labels_->count(); ++vertex) {
      reading_.writer.vertex<std::string_view>(labels_->name(vertex));
    }
  }

  void read_line(u64 vertex) {
    if (section_ == Section::vertices) {
      const std::string_view label = tokens_.word().value_or("");
      if (label.empty()) return;
      if (const auto problem = name_problem(label)) tokens_.place().fail("{}", *problem);
      labels_->set(vertex, label);
    } else if (section_ == Section::pairs) {
      const u64 other = tokens_.to_vertex(tokens_.word(), labels_->count());
      const auto weight = reading_.writer.needs_weights() ? tokens_.word() : std::nullopt;
      add(vertex, other, weight ? reading_.writer.weight(*weight, tokens_.place()) : 1);
    } else {
      while (const auto word = tokens_.word())
        add(vertex, tokens_.to_vertex(word, labels_->count()), 1);
    }
  }

  void add(u64 from, u64 to, double weight) {
    reading_.writer.edge<std::string_view>(labels_->name(from), labels_->name(to), weight);
  }

  Reading& reading_;
  Tokens tokens_;
  std::optional<Labels> labels_;
  Section section_ = Section::vertices;
};

}  // namespace

void read_pajek(Reading& reading) { PajekReader(reading).read(); }

}  // namespace lexcore
