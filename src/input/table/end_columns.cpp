#include "input/table/end_columns.hpp"

#include "base/text.hpp"
#include "input/column_names.hpp"
#include "input/table/column_profile.hpp"
#include "input/table/header_words.hpp"

namespace lexcore {
namespace {

/// Wide tables have their ends near the front.
constexpr size_t kMostWeighedColumns = 32;
/// Shares of values in common: below the first is chance, and from the second on is no chance.
constexpr double kChanceOverlap = 0.1;
constexpr double kClearOverlap = 0.3;
/// A scale of ratings has no more steps.
constexpr double kLargestRating = 10;
/// Fewer rows than this show nothing by counting up or by being distinct.
constexpr size_t kFewestTellingRows = 3;
constexpr size_t kManyRows = 50;
constexpr double kNearlyAll = 0.75;
/// Kinds of edge are at least this many times fewer than vertices.
constexpr size_t kVerticesPerKind = 4;

class EndChooser {
 public:
  EndChooser(const std::vector<std::string>& names, SampleRows rows, char delimiter,
             const std::string& file)
      : names_(names), rows_(rows), delimiter_(delimiter), file_(file) {}

  ChosenEnds choose() {
    const auto named = find_end_columns(names_);
    const size_t width = std::max(names_.size(), rows_.front().fields.size());
    if (width < 3) return named ? ChosenEnds{named->source, named->target, true} : ChosenEnds();
    for (size_t i = 0; i < std::min(width, kMostWeighedColumns); ++i)
      columns_.emplace_back(rows_, i);
    for (size_t i = 0; i < columns_.size(); ++i) {
      if (objection_to(i).empty() && (i < 2 || !columns_[i].has_gaps) &&
          !rows_.front().at(i).starts_with('{'))
        fit_.push_back(i);
    }
    if (named && !is_overruled({named->source, named->target}))
      return {named->source, named->target, true};
    if (named)
      std::erase_if(fit_, [&](size_t i) { return i == named->source || i == named->target; });
    const std::optional<Ends> twins = twins_in_header(named);
    const Ends ends = twins ? *twins : against_rivals(leading_pair());
    return {ends.first, ends.second};
  }

 private:
  using Ends = std::pair<size_t, size_t>;
  using Kind = ColumnProfile::Kind;

  [[nodiscard]] Overlap overlap(Ends ends) const {
    return {columns_[ends.first], columns_[ends.second]};
  }
  [[nodiscard]] bool shares(Ends ends) const { return overlap(ends).of_smaller >= kChanceOverlap; }
  [[nodiscard]] size_t distinct(size_t column) const { return columns_[column].values.size(); }
  [[nodiscard]] bool is_fit(size_t column) const {
    return std::count(fit_.begin(), fit_.end(), column) > 0;
  }
  [[nodiscard]] ColumnRole role(size_t column) const {
    return column < names_.size() ? role_by_name(names_[column]) : ColumnRole::unknown;
  }
  [[nodiscard]] size_t loops(Ends ends) const {
    return std::count_if(rows_.begin(), rows_.end(), [&](const SampleRow& row) {
      return row.at(ends.first) == row.at(ends.second);
    });
  }
  [[nodiscard]] bool is_rating(size_t column) const {
    return columns_[column].is_whole() && columns_[column].largest <= kLargestRating;
  }

  /// In a large graph, few names meet in the sample. But both ends have many, of one kind, and
  /// numbers span the same range, unless the first are sorted and have only begun.
  [[nodiscard]] bool look_alike(Ends ends, bool may_be_sorted) const {
    const ColumnProfile& from = columns_[ends.first];
    const ColumnProfile& to = columns_[ends.second];
    if (rows_.size() < kManyRows || from.kind != to.kind ||
        2 * distinct(ends.second) < rows_.size())
      return false;
    if (from.kind == Kind::text) return 2 * distinct(ends.first) >= rows_.size();
    if (may_be_sorted && from.is_ascending && !from.is_distinct && distinct(ends.first) > 1)
      return true;
    return std::min(from.largest, to.largest) >= kNearlyAll * std::max(from.largest, to.largest);
  }

  [[nodiscard]] bool is_named_time(size_t column) const {
    const std::string_view cell = rows_.front().at(column);
    return role(column) == ColumnRole::time && std::any_of(cell.begin(), cell.end(), is_digit);
  }

  [[nodiscard]] bool is_named_index(size_t column) const {
    if (column >= names_.size()) return false;
    if (role(column) == ColumnRole::edge_id) return columns_[column].is_distinct;
    if (column != 0 || !is_index_column(names_[0])) return false;
    // In "id, parent, weight", the id is an end.
    const bool has_two_more =
        names_.size() > 3 || (find_weight_column(names_) != 2 && role(2) == ColumnRole::unknown);
    return names_[0].empty() ||
           (columns_[0].counts_rows && has_two_more && find_weight_column(names_) != 2);
  }

  /// What the column holds, if that is not vertices.
  [[nodiscard]] std::string_view objection_to(size_t column) const {
    const Kind kind = columns_[column].kind;
    if (is_named_index(column)) return "row numbers";
    if (kind == Kind::date) return "dates or times";
    if (kind == Kind::flag) return "truth values";
    if (is_named_time(column)) return "times";
    if (kind == Kind::decimal) return "decimals";
    if (role(column) == ColumnRole::relation) return "kinds of edge";
    const bool is_weight = column < names_.size() && rank_as_weight(names_[column]);
    if ((role(column) == ColumnRole::measure || is_weight) && kind != Kind::text) return "amounts";
    return kind == Kind::timestamp ? "timestamps" : "";
  }

  /// Long ids can pass for timestamps, codes for decimals, and a set of vertices be called a type.
  [[nodiscard]] bool is_surely_unfit(size_t column) const {
    const Kind kind = columns_[column].kind;
    return is_named_index(column) || is_named_time(column) || kind == Kind::date ||
           kind == Kind::flag || (role(column) == ColumnRole::measure && kind != Kind::text);
  }

  /// "start" and "end", or "from" and "to", may head a span of time.
  [[nodiscard]] bool is_overruled(Ends named) const {
    if (std::max(named.first, named.second) >= columns_.size()) return false;
    const auto is_other = [&](size_t i) { return i != named.first && i != named.second; };
    if (std::count_if(fit_.begin(), fit_.end(), is_other) < 2) return false;
    const ColumnProfile& from = columns_[named.first];
    const ColumnProfile& to = columns_[named.second];
    if (from.kind == Kind::date) return true;
    if (from.kind == Kind::decimal && to.kind == Kind::decimal && !shares(named)) return true;
    constexpr double kFirstYear = 1800;
    constexpr double kLastYear = 2100;
    const bool may_be_time =
        from.kind == Kind::timestamp || from.kind == Kind::decimal ||
        (from.is_whole() && from.least >= kFirstYear && to.largest <= kLastYear);
    const std::string word = column_key(names_[named.first]);
    if (word == "start" && from.kind == Kind::timestamp && !shares(named)) return true;
    const auto is_ordered = [&](const SampleRow& row) {
      return row.at(named.second).empty() ||
             numeric_value(row.at(named.first)) <= numeric_value(row.at(named.second));
    };
    if (!may_be_time || (word != "start" && word != "from") ||
        !std::all_of(rows_.begin(), rows_.end(), is_ordered))
      return false;
    const std::vector<TwinColumns> twins = find_twin_columns(names_);
    return word == "start" || std::any_of(twins.begin(), twins.end(), [&](const TwinColumns& pair) {
             return pair.names_vertices && is_other(pair.source);
           });
  }

  /// `overruled` is the pair of usual names, if there is one.
  [[nodiscard]] std::optional<Ends> twins_in_header(
      const std::optional<EndColumns>& overruled) const {
    const bool first_two_fit = is_fit(0) && is_fit(1);
    for (const TwinColumns& twins : find_twin_columns(names_)) {
      const Ends ends{twins.source, twins.target};
      if (std::max(ends.first, ends.second) >= columns_.size()) continue;
      if (overruled && overruled->source == ends.first) continue;
      const auto may_be_end = [&](size_t i) {
        return is_fit(i) || (twins.names_vertices && !is_surely_unfit(i));
      };
      if (!may_be_end(ends.first) || !may_be_end(ends.second)) continue;
      if (ends.first + ends.second == 1) return Ends(0, 1);
      if (!twins.names_vertices && !twins.has_direction && !shares(ends)) continue;
      const bool is_clear = twins.names_vertices || shares(ends);
      if (!first_two_fit && (is_clear || twins.has_direction)) return ends;
      if (!first_two_fit) continue;
      if (std::min(ends.first, ends.second) < 2) {
        if (twins.has_direction || twins.names_vertices) return ends;
        if (is_clear && (!shares({0, 1}) || columns_[0].counts_rows)) return ends;
        continue;
      }
      // Twins to the right of two sound columns may only describe those.
      const bool are_coarser =
          distinct(ends.first) < distinct(0) && distinct(ends.second) < distinct(1);
      if (!is_clear || (shares({0, 1}) && !columns_[0].counts_rows)) continue;
      if (!are_coarser && (twins.names_vertices || twins.has_direction)) return ends;
      if (twins.names_vertices && twins.has_direction)
        refuse("the header names a later pair", ends);
    }
    return std::nullopt;
  }

  /// The first two columns, or the first two that can be vertices.
  [[nodiscard]] Ends leading_pair() const {
    const Ends first{0, 1};
    if (is_fit(0) && is_fit(1)) return first;
    const size_t unfit = is_fit(0) ? 1 : 0;

    const bool is_sure = (is_fit(0) || is_surely_unfit(0)) && (is_fit(1) || is_surely_unfit(1));
    const bool are_alike = columns_[0].kind == columns_[1].kind;
    const bool may_stand = !is_surely_unfit(0) && !is_surely_unfit(1);
    if (may_stand && are_alike && shares(first) &&
        (fit_.size() < 2 || overlap(first).of_both >= overlap({fit_[0], fit_[1]}).of_both))
      return first;
    const bool has_decimals =
        columns_[0].kind == Kind::decimal || columns_[1].kind == Kind::decimal;
    const std::string why =
        fmt::format("column {} holds {}", unfit + 1,
                    objection_to(unfit).empty() ? "the starts of spans" : objection_to(unfit));
    if (fit_.size() < 2) {
      if (may_stand && !has_decimals) return first;
      refuse(why, std::nullopt);
    }
    const Ends next{fit_[0], fit_[1]};
    const bool ends_in_rating = is_rating(next.second) && !is_rating(next.first);
    const bool is_joined = shares(next) && !ends_in_rating && 2 * loops(next) <= rows_.size();
    const bool are_long_ids = are_alike && columns_[0].kind == Kind::timestamp;
    if (is_joined || is_named_index(unfit)) return next;
    if (!are_long_ids && look_alike(next, true)) return next;
    if (is_sure && !(ends_in_rating && fit_.size() == 2)) return next;
    if (may_stand && !has_decimals && (ends_in_rating || are_long_ids)) return first;
    if (has_decimals && fit_.size() == 2 && !ends_in_rating &&
        columns_[next.first].kind == columns_[next.second].kind)
      return next;
    refuse(why, ends_in_rating ? std::nullopt : std::optional(next));
  }

  /// Whether two columns of names share enough of them to be the ends.
  [[nodiscard]] bool share_names(Ends ends) const {
    const bool are_text =
        columns_[ends.first].kind == Kind::text && columns_[ends.second].kind == Kind::text;
    return are_text && overlap(ends).of_smaller >= kClearOverlap &&
           2 * loops(ends) < rows_.size() &&
           std::min(distinct(ends.first), distinct(ends.second)) > 1;
  }

  /// The same for numbers, given that the column before them is a key, a time or a layer.
  [[nodiscard]] bool share_numbers(size_t before, Ends ends) const {
    constexpr size_t kTellingValues = 6;
    constexpr double kClearlyMore = 1.5;
    const ColumnProfile& lead = columns_[before];
    const ColumnProfile& from = columns_[ends.first];
    const ColumnProfile& to = columns_[ends.second];
    if (!from.is_whole() || !to.is_whole() || loops(ends) * kManyRows > rows_.size()) return false;
    const Overlap common = overlap(ends);
    const bool is_clear = (common.of_both >= kClearOverlap && common.shared >= kTellingValues) ||
                          (common.of_both >= kNearlyAll && common.shared >= kFewestTellingRows);
    if (lead.counts_rows) {
      const bool are_others = look_alike(ends, true) && to.largest > 2 * lead.largest;
      return are_others ||
             (is_clear && common.of_both > kClearlyMore * overlap({before, ends.first}).of_both);
    }
    // Independent columns, as items and counts are, would be equal in some rows.
    const bool would_coincide = rows_.size() >= kTellingValues * distinct(ends.second) ||
                                lead.is_ascending || distinct(before) == 1;
    return is_clear && loops(ends) == 0 && would_coincide && !shares({before, ends.first});
  }

  /// Whether the middle column holds a few words between two columns of like numbers.
  [[nodiscard]] bool relates_numbers(size_t middle, Ends ends) const {
    const bool are_few = kVerticesPerKind * distinct(middle) <=
                         std::min(distinct(ends.first), distinct(ends.second));
    return are_few && columns_[middle].kind == Kind::text && columns_[ends.first].is_whole() &&
           columns_[ends.second].is_whole() &&
           (look_alike(ends, true) || overlap(ends).of_both >= kNearlyAll);
  }

  /// Whether a column that shares nothing with the next is a key or a kind before two like ones.
  [[nodiscard]] bool stands_before(size_t lead, Ends ends) const {
    const ColumnProfile& column = columns_[lead];
    const Kind kind = columns_[ends.first].kind;
    if (overlap({lead, ends.first}).shared > 0 || kind != columns_[ends.second].kind) return false;
    if (is_key(lead))
      return is_rating(ends.first) == is_rating(ends.second) &&
             kVerticesPerKind * distinct(ends.second) >= distinct(ends.first);
    const bool is_few_words = column.kind == Kind::text && distinct(lead) <= kFewestTellingRows;
    return (column.counts_rows || is_few_words) && look_alike(ends, false);
  }

  [[nodiscard]] bool is_key(size_t column) const {
    return column < names_.size() && is_index_column(names_[column]) &&
           columns_[column].is_distinct && rows_.size() >= kFewestTellingRows;
  }

  /// Holds a pair against the others that share values.
  [[nodiscard]] Ends against_rivals(Ends ends) const {
    const auto [a, b] = ends;
    const bool is_joined = shares(ends);
    const bool counts_rows = columns_[a].counts_rows && rows_.size() >= kFewestTellingRows;
    for (const size_t c : fit_) {
      if (c <= b) continue;
      if (!is_joined && (share_names({a, c}) || relates_numbers(b, {a, c}))) {
        const bool is_relation =
            columns_[b].kind != Kind::text ||
            (names_.empty() && distinct(b) < std::min(distinct(a), distinct(c)));
        if (is_relation) return {a, c};
        refuse(fmt::format("column {} looks like a relation between its neighbours", b + 1),
               Ends(a, c));
      }
      if ((!is_joined && share_names({b, c})) || share_numbers(a, {b, c}) ||
          stands_before(a, {b, c})) {
        const bool is_clear = counts_rows && overlap(ends).shared == 0 && shares({b, c});
        if (is_clear || (is_key(a) && (shares({b, c}) || look_alike({b, c}, true)))) return {b, c};
        refuse(fmt::format("column {} looks like a key, a time or a layer", a + 1), Ends(b, c));
      }
      for (const size_t d : fit_) {
        const bool is_finer = d > c && distinct(c) > std::min(distinct(a), distinct(b));
        if (is_finer && !is_joined && share_names({c, d}))
          refuse("only later columns share their names", Ends(c, d));
      }
    }
    return ends;
  }

  [[noreturn]] void refuse(std::string_view why, std::optional<Ends> likely) const {
    const SampleRow& row = rows_.front();
    const auto is_amount = [](const ColumnProfile& column) {
      return column.kind == Kind::decimal || column.is_whole();
    };
    std::string way_out = fmt::format("name them with {}", option("columns", "A,B"));
    if (likely) {
      way_out = fmt::format(
          "if they are {} and {}, give {}; otherwise name theirs", excerpt(row.at(likely->first)),
          excerpt(row.at(likely->second)),
          option("columns", fmt::format("{},{}", likely->first + 1, likely->second + 1)));
    } else if (columns_.size() > 3 &&
               std::all_of(columns_.begin() + 1, columns_.end(), is_amount)) {
      way_out += fmt::format(", or if this is a matrix, give {}", option("format", "matrix"));
    }
    Place{file_, row.line}.fail("cannot tell which columns of {} are the ends, since {}; {}",
                                shown_row(row, delimiter_), why, way_out);
  }

  const std::vector<std::string>& names_;
  SampleRows rows_;
  char delimiter_;
  const std::string& file_;
  std::vector<ColumnProfile> columns_;
  std::vector<size_t> fit_;  ///< The columns that nothing speaks against.
};

}  // namespace

ChosenEnds choose_ends(const std::vector<std::string>& names, SampleRows rows, char delimiter,
                       const std::string& file) {
  return EndChooser(names, rows, delimiter, file).choose();
}

}  // namespace lexcore
