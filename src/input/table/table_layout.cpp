#include "input/table/table_layout.hpp"

#include <algorithm>
#include <span>

#include "base/text.hpp"
#include "input/column_names.hpp"
#include "input/table/lookalikes.hpp"

namespace lexcore {
namespace {

using Rows = std::span<const SampleRow>;

constexpr size_t kMostTitles = 8;

bool is_missing_value(std::string_view field) {
  const std::string key = column_key(field);
  return key.empty() || key == "nan" || key == "na" || key == "inf" || key == "infinity" ||
         key == "null" || key == "none";
}

bool is_word(std::string_view field) {
  return !is_missing_value(field) && !is_digit(field.front()) && !is_numeric(field);
}

/// Leaves out the copies of a header that joined files have.
template <class Test>
bool all_below(Rows rows, const Test& test) {
  return std::all_of(rows.begin() + 1, rows.end(), [&](const SampleRow& row) {
    return row.fields == rows.front().fields || test(row);
  });
}

bool is_numeric_below(Rows rows, size_t column) {
  return rows.size() > 1 && rows.back().fields != rows.front().fields &&
         all_below(rows, [&](const SampleRow& row) { return is_numeric(row.at(column)); });
}

/// Whether the first row's cells in these columns come again as vertices.
bool names_recur(Rows rows, size_t source, size_t target) {
  return !all_below(rows, [&](const SampleRow& row) {
    const auto is_new = [&](std::string_view name) {
      return name != rows.front().at(source) && name != rows.front().at(target);
    };
    return is_new(row.at(source)) && is_new(row.at(target));
  });
}

class LayoutDetector {
 public:
  LayoutDetector(const InputOptions& options, const std::string& file, Monitor& monitor)
      : options_(options), file_(file), monitor_(monitor) {}

  TableLayout detect(const Head& head, char delimiter) {
    layout_.dialect = {delimiter, options_.comments};
    const Sample sample = head.split(layout_.dialect);
    Rows rows = sample.rows;
    if (rows.empty()) return layout_;
    if (is_guessing()) refuse_labelled_matrix(rows, file_);

    for (size_t titles = count_titles(rows); titles > 0; --titles) skip(rows, "a title");
    std::vector<std::string> names;
    if (options_.header ? *options_.header : is_header(rows)) {
      names = layout_.header = rows.front().fields;
      layout_.width = rows.front().width;
      skip(rows, "a header (--no-header reads it)");
    }
    if (rows.empty()) return layout_;

    if (layout_.header.empty()) {
      if (is_guessing()) refuse_lookalikes(rows, sample.is_whole, file_);
      layout_.width = rows.front().width;
      layout_.filled_width = rows.front().fields.size();
      names = names_in_comment(sample.last_comment);
    } else {
      fit_header(names, rows);
    }
    layout_.any_width =
        !is_guessing() ||
        (layout_.header.empty() && std::any_of(rows.begin(), rows.end(), [](const SampleRow& row) {
           return is_attribute(row.at(2));
         }));
    choose_columns(names, rows);
    return layout_;
  }

 private:
  [[nodiscard]] bool is_guessing() const {
    return options_.columns.empty() && options_.format == Format::detect;
  }
  [[nodiscard]] bool needs_weights() const { return options_.weighted || options_.min_weight; }
  [[nodiscard]] Place place(const SampleRow& row) const { return {file_, row.line}; }

  void skip(Rows& rows, std::string_view as) {
    std::string text;
    for (const std::string& field : rows.front().fields) {
      text += (text.empty()
                   ? ""
                   : std::string(
                         1, layout_.dialect.delimiter == '\t' ? ' ' : layout_.dialect.delimiter)) +
              field;
    }
    monitor_.notice(
        fmt::format("{}:{}: skipped {} as {}", file_, rows.front().line, excerpt(text), as));
    layout_.first_line = rows.size() > 1 ? rows[1].line : rows.front().line + 1;
    rows = rows.subspan(1);
  }

  [[nodiscard]] bool is_named_by_user(const SampleRow& row) const {
    return std::any_of(
        options_.columns.begin(), options_.columns.end(), [&](const std::string& name) {
          return !parse_unsigned(name) &&
                 std::any_of(row.fields.begin(), row.fields.end(), [&](const std::string& field) {
                   return column_key(field) == column_key(name);
                 });
        });
  }

  [[nodiscard]] bool has_known_names(Rows rows) const {
    if (is_named_by_user(rows.front())) return true;
    const auto ends = find_end_columns(rows.front().fields);
    if (!ends) return false;
    if (!ends->stem.empty()) {
      const auto has_stem = [&](std::string_view name) {
        const std::string key = column_key(name);
        return key.starts_with(ends->stem) &&
               (ends->stem.size() > 1 || parse_unsigned(key.substr(1)));
      };
      if (rows.size() == 1) return ends->stem.size() > 1;
      return all_below(rows, [&](const SampleRow& row) {
        return !has_stem(row.at(ends->source)) && !has_stem(row.at(ends->target));
      });
    }
    if (!options_.header && !has_words_over_numbers(rows) &&
        names_recur(rows, ends->source, ends->target)) {
      place(rows.front())
          .fail(
              "this looks like a header, but its words are also vertices; say which with --header "
              "or --no-header");
    }
    return true;
  }

  static bool has_words_over_numbers(Rows rows) {
    const auto& cells = rows.front().fields;
    if (std::any_of(cells.begin(), cells.end(), is_numeric)) return false;
    if (is_numeric_below(rows, 0) && is_numeric_below(rows, 1)) return true;
    for (size_t column = 0; column < cells.size(); ++column) {
      if (is_word(cells[column]) && is_numeric_below(rows, column) &&
          (column >= 2 || !names_recur(rows, 0, 1))) {
        return true;
      }
    }
    return false;
  }

  /// What pandas writes for columns without names: 0,1 or ,0,1.
  static bool has_default_names(Rows rows) {
    const auto& cells = rows.front().fields;
    const size_t first = cells.front().empty() ? 1 : 0;
    for (size_t i = first; i < cells.size(); ++i) {
      if (cells[i] != std::to_string(i - first)) return false;
    }
    if (cells.size() < first + 2 || rows.size() < 3 - first) return false;
    return first == 1 || all_below(rows, [](const SampleRow& row) {
             return !is_numeric(row.at(0)) && !is_numeric(row.at(1));
           });
  }

  [[nodiscard]] bool is_header(Rows rows) const {
    return has_known_names(rows) || has_words_over_numbers(rows) || has_default_names(rows);
  }

  /// Titles are the rows above a header, or rows of words that stand apart from the table.
  [[nodiscard]] size_t count_titles(Rows rows) const {
    const size_t usual = rows.back().fields.size();
    const auto stands_apart = [&](const SampleRow& row) {
      const bool has_words = !std::all_of(row.fields.begin(), row.fields.end(), is_numeric);
      return has_words && (row.fields.size() != usual || row.gap_follows);
    };
    const size_t most = std::min(kMostTitles, rows.size() - 1);
    const bool may_have_header = options_.header.value_or(true);
    for (size_t titles = 0; may_have_header && titles <= most; ++titles) {
      const Rows rest = rows.subspan(titles);
      const size_t cells = rest.front().fields.size();
      const bool is_sentence = layout_.dialect.delimiter == ' ' && rest.size() > 1 &&
                               (cells > usual || cells + 1 < usual);
      if (cells >= 2 && !is_sentence && has_known_names(rest)) {
        const auto ends = find_end_columns(rest.front().fields);
        const Rows above = rows.first(titles);
        if (std::all_of(above.begin(), above.end(), stands_apart) ||
            (titles == 1 && ends && ends->stem.empty() && is_word(above[0].at(0)))) {
          return titles;
        }
      }
    }
    size_t titles = 0;
    for (; titles < most && stands_apart(rows[titles]); ++titles) {
      const SampleRow& row = rows[titles];
      const bool is_phrase =
          row.fields.size() == 1 && row.at(0).find(' ') != std::string_view::npos;
      const bool is_set_off = row.gap_follows && row.fields.size() != usual;
      const bool tops_header = may_have_header && has_words_over_numbers(rows.subspan(titles + 1));
      if (!is_phrase && !is_set_off && !tops_header) break;
    }
    return titles;
  }

  /// SNAP and STRING name their columns in a comment.
  [[nodiscard]] std::vector<std::string> names_in_comment(const std::string& comment) const {
    Head line;
    line.text = comment;
    const Sample sample = line.split({layout_.dialect.delimiter, false});
    if (sample.rows.empty() || sample.rows[0].fields.size() != layout_.filled_width) return {};
    const SampleRow& row = sample.rows[0];
    return find_end_columns(row.fields) || is_named_by_user(row) ? row.fields
                                                                 : std::vector<std::string>();
  }

  void fit_header(std::vector<std::string>& names, Rows rows) {
    const size_t cells = rows.front().fields.size();
    bool numbers_rows = cells == names.size() + 1 && cells >= 3;  // As R's write.table does.
    for (size_t i = 0; numbers_rows && i < rows.size(); ++i) {
      numbers_rows = rows[i].fields.size() == cells && parse_unsigned(rows[i].at(0)) &&
                     (rows[i].at(0) == std::to_string(i + 1) || !is_numeric(rows[i].at(cells - 1)));
    }
    if (numbers_rows) {
      names.insert(names.begin(), "");
    } else if (names.size() < 2 || (layout_.dialect.delimiter == ' ' && names.size() > cells)) {
      names.assign(cells, "?");  // The words do not line up with the columns.
      layout_.width = rows.front().width;
    } else if (cells == names.size() + 1 && is_guessing()) {
      place(rows.front())
          .fail(
              "the row has {} columns and the header {}; say which are the ends with --columns, as "
              "in "
              "--columns 1,2 or --columns 2,3",
              cells, names.size());
    }
    layout_.filled_width = names.size();
    layout_.width = std::max(layout_.width, names.size());
  }

  [[nodiscard]] size_t column_named(const std::string& wanted,
                                    const std::vector<std::string>& names,
                                    const SampleRow& row) const {
    if (const auto number = parse_unsigned(wanted)) return *number - 1;
    auto found = std::find(names.begin(), names.end(), wanted);
    if (found == names.end()) {
      found = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
        return column_key(name) == column_key(wanted);
      });
    }
    if (found == names.end()) {
      place(row).fail("no column is named {}; --columns also takes numbers, from 1",
                      excerpt(wanted));
    }
    return found - names.begin();
  }

  static bool starts_with_index(const std::vector<std::string>& names, Rows rows) {
    if (names.size() < 3 || !is_index_column(names[0])) return false;
    if (names[0].empty()) return true;
    const auto first = parse_unsigned(rows.front().at(0));
    for (size_t i = 0; first && i < rows.size(); ++i) {
      if (parse_unsigned(rows[i].at(0)) != *first + i) return false;
    }
    return first && find_weight_column(names) != 2;
  }

  void choose_columns(const std::vector<std::string>& names, Rows rows) {
    const SampleRow& row = rows.front();
    const std::vector<std::string>& chosen = options_.columns;
    if (!chosen.empty()) {
      layout_.source = column_named(chosen[0], names, row);
      layout_.target = column_named(chosen[1], names, row);
    } else if (const auto ends = find_end_columns(names)) {
      layout_.source = ends->source;
      layout_.target = ends->target;
    } else if (starts_with_index(names, rows)) {
      layout_.source = 1;
      layout_.target = 2;
    } else if (const auto weight = find_weight_column(names);
               weight && *weight < 2 && names.size() > 2) {
      place(row).fail(
          "the header does not say which columns are the ends; name them with --columns");
    }
    const size_t after = std::max(layout_.source, layout_.target) + 1;
    layout_.weight = after;
    if (chosen.size() > 2) {
      layout_.weight = column_named(chosen[2], names, row);
    } else if (const auto weight = find_weight_column(names);
               weight && *weight != layout_.source && *weight != layout_.target) {
      layout_.weight = *weight;
    } else if (needs_weights() && names.size() > after + 1) {
      place(row).fail(
          "the header does not say which column is the weight; name it with --columns "
          "SOURCE,TARGET,WEIGHT");
    }
    if (chosen.empty() && layout_.filled_width > (needs_weights() ? 3U : 2U)) {
      monitor_.notice(fmt::format(
          "{}: columns {} and {} are the ends{}; further columns are unused (--columns chooses "
          "others)",
          file_, layout_.source + 1, layout_.target + 1,
          needs_weights() ? fmt::format(", and {} the weight", layout_.weight + 1) : ""));
    }
  }

  const InputOptions& options_;
  const std::string& file_;
  Monitor& monitor_;
  TableLayout layout_;
};

}  // namespace

bool is_attribute(std::string_view field) {
  if (field.starts_with('{') || field == "#" || field == "%") return true;
  return field.find_first_of(".,") != std::string_view::npos && is_numeric(field);
}

TableLayout detect_layout(const Head& head, char delimiter, const InputOptions& options,
                          const std::string& file, Monitor& monitor) {
  return LayoutDetector(options, file, monitor).detect(head, delimiter);
}

}  // namespace lexcore
