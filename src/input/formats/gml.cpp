// GML: keys and values, where a value is a number, a string in quotes, or a list in brackets.
//   graph [ node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 weight 0.5 ] ]
#include <utf8.h>

#include <array>
#include <charconv>

#include "base/text.hpp"
#include "input/formats/declared_graph.hpp"
#include "input/formats/readers.hpp"

namespace lexcore {
namespace {

/// The character that an entity such as "amp", "#228" or "#xe4" stands for.
std::optional<char32_t> entity_character(std::string_view entity) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> kNamed{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [name, character] : kNamed) {
    if (entity == name) return character;
  }
  if (!entity.starts_with('#')) return std::nullopt;
  const bool is_hex = entity.starts_with("#x");
  u32 code = 0;
  const auto [stop, problem] =
      std::from_chars(entity.begin() + (is_hex ? 2 : 1), entity.end(), code, is_hex ? 16 : 10);
  const bool is_character = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  if (problem != std::errc() || stop != entity.end() || !is_character) return std::nullopt;
  return code;
}

std::string without_entities(std::string_view text) {
  constexpr size_t kLongestEntity = 10;
  std::string plain;
  while (!text.empty()) {
    const size_t end = text.front() == '&' ? text.substr(0, kLongestEntity).find(';') : text.npos;
    const auto character =
        end == text.npos ? std::nullopt : entity_character(text.substr(1, end - 1));
    if (character) {
      utf8::append(*character, std::back_inserter(plain));
    } else {
      plain += text.front();
    }
    text.remove_prefix(character ? end + 1 : 1);
  }
  return plain;
}

class GmlLexer {
 public:
  enum class Kind { word, string, open, close, end };

  explicit GmlLexer(Source& source) : source_(source), line_(source.place().line) {}

  Kind next() {
    text_.clear();
    pass_blanks_and_comments();
    if (!has()) return Kind::end;
    if (front() == '[' || front() == ']') return take() == '[' ? Kind::open : Kind::close;
    if (front() != '"') {
      while (has() && !is_space(front()) && front() != '[' && front() != ']' && front() != '"')
        keep(take());
      return Kind::word;
    }
    const Place start = place();
    take();
    while (has() && front() != '"') keep(take());
    if (!has()) start.fail("a quote is never closed");
    take();
    return Kind::string;
  }

  /// Of the last word or string. Past the limit on names, it is cut short.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] Place place() const { return {source_.name(), line_}; }

 private:
  static bool is_space(char c) { return is_blank(c) || is_line_end(c); }

  bool has() {
    if (!rest_.empty()) return true;
    rest_ = {buffer_.data(), source_.read(buffer_.data(), buffer_.size())};
    source_.count_lines(rest_);
    return !rest_.empty();
  }
  [[nodiscard]] char front() const { return rest_.front(); }
  char take() {
    const char c = front();
    rest_.remove_prefix(1);
    if (c == '\r' || (c == '\n' && previous_ != '\r')) ++line_;
    previous_ = c;
    return c;
  }
  void keep(char c) {
    if (text_.size() <= kMaxNameBytes) text_ += c;
  }
  void pass_blanks_and_comments() {
    bool is_in_comment = false;
    while (has() && (is_in_comment || is_space(front()) || front() == '#')) {
      const char c = take();
      is_in_comment = c == '#' || (is_in_comment && !is_line_end(c));
    }
  }

  Source& source_;
  std::string buffer_ = std::string(64 * kKiB, '\0');
  std::string_view rest_;
  std::string text_;
  u64 line_;
  char previous_ = 0;
};

class GmlReader {
 public:
  explicit GmlReader(Reading& reading)
      : reading_(reading), lexer_(reading.source), graph_(reading) {}

  void read() {
    bool has_graph = false;
    for (Kind kind = lexer_.next(); kind != Kind::end; kind = lexer_.next()) {
      const bool is_graph = key(kind) == "graph";
      if (next_value() != Kind::open) continue;
      if (!is_graph) {
        pass_list();
        continue;
      }
      if (has_graph) lexer_.place().fail("this is a second graph; save each in a file of its own");
      has_graph = true;
      read_graph();
    }
    if (!has_graph) lexer_.place().fail("expected the GML list 'graph [ ... ]'");
    graph_.finish();
  }

 private:
  using Kind = GmlLexer::Kind;

  Kind next_in_list() {
    const Kind kind = lexer_.next();
    if (kind == Kind::end) lexer_.place().fail("a list is never closed; the file is cut off");
    return kind;
  }

  std::string key(Kind kind) {
    if (kind != Kind::word)
      lexer_.place().fail("expected a GML key; inside a string, write a quote as &quot;");
    return lowercase(lexer_.text());
  }

  Kind next_value() {
    const Kind kind = next_in_list();
    if (kind == Kind::close) lexer_.place().fail("a GML key has no value");
    return kind;
  }

  void pass_list() {
    for (u64 depth = 1; depth > 0;) {
      const Kind kind = next_in_list();
      if (kind == Kind::open) ++depth;
      if (kind == Kind::close) --depth;
    }
  }

  /// Calls `visit(key, value)` for each plain value of the open list.
  template <class Visit>
  void read_values(const Visit& visit) {
    for (Kind kind = next_in_list(); kind != Kind::close; kind = next_in_list()) {
      const std::string name = key(kind);
      if (next_value() == Kind::open) {
        pass_list();
      } else {
        visit(name, lexer_.text());
      }
    }
  }

  void read_graph() {
    for (Kind kind = next_in_list(); kind != Kind::close; kind = next_in_list()) {
      const std::string name = key(kind);
      if (next_value() != Kind::open) continue;
      if (name == "node") {
        read_node();
      } else if (name == "edge") {
        read_edge();
      } else {
        pass_list();
      }
    }
  }

  void read_node() {
    const Place place = lexer_.place();
    std::string id;
    std::string label;
    read_values([&](const std::string& name, const std::string& value) {
      if (name == "id") id = value;
      if (name == "label" || (name == "name" && label.empty())) label = without_entities(value);
    });
    if (id.empty()) place.fail("this node has no id");
    graph_.vertex(id, label, place);
  }

  void read_edge() {
    const Place place = lexer_.place();
    std::string source;
    std::string target;
    std::optional<std::string> weight;
    size_t best_rank = ~size_t{0};
    read_values([&](const std::string& name, const std::string& value) {
      if (name == "source") source = value;
      if (name == "target") target = value;

      if (const auto rank = weight_rank(name, reading_.options); rank && *rank < best_rank) {
        best_rank = *rank;
        weight = value;
      }
    });
    if (source.empty() || target.empty()) place.fail("this edge lacks its source or target");
    graph_.edge(source, target, weight, place);
  }

  Reading& reading_;
  GmlLexer lexer_;
  DeclaredGraph graph_;
};

}  // namespace

bool is_gml(const Clues& clues) {
  // Only the likes of Creator and Version stand above the graph.
  constexpr size_t kMostLeadingLines = 8;
  std::string_view text = clues.start;
  for (size_t line = 0; line < kMostLeadingLines && !text.empty();) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
    if (lowercase(text.substr(0, 5)) == "graph") {
      const size_t next = text.find_first_not_of(" \t\r\n", 5);
      if (next != std::string_view::npos && text[next] == '[') return true;
    }
    if (text.find('{') < text.find_first_of("\r\n\"")) return false;  // Graphviz.
    if (!text.starts_with('#')) ++line;
    text.remove_prefix(std::min(text.size(), text.find_first_of("\r\n")));
  }
  return clues.has_ending && clues.start.find("graph [") != std::string::npos;
}

void read_gml(Reading& reading) { GmlReader(reading).read(); }

}  // namespace lexcore
