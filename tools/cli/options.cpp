#include "cli/options.hpp"

#include <fmt/ranges.h>

#include "cli/spelling.hpp"

namespace lexcore::cli {
namespace {

using catalogue::Arity;
using catalogue::Type;
using catalogue::Words;

std::string names_of(const catalogue::Option& row) {
  return row.letter == 0 ? "--" + row.name : fmt::format("-{},--{}", row.letter, row.name);
}

std::string help_of(const catalogue::Option& row) {
  std::string usual = row.default_note;
  if (usual.empty() && !row.is_required && row.type != Type::path)
    usual = fmt::format("{}", fmt::join(row.default_words(), ","));
  return usual.empty() ? row.help : fmt::format("{} (default: {})", row.help, usual);
}

void turn(const catalogue::Option& row, Settings& settings, const Words& position) {
  const Words before = row.get(settings);
  if (before != row.default_words() && before != position)
    throw UsageError(fmt::format("give only one of --{0} and --no-{0}", row.name));
  row.set(settings, position);
}

void take_value(const catalogue::Option& row, Settings& settings, const std::string& text) {
  const bool is_name = row.type == Type::path || row.type == Type::text;
  if (text.empty() && is_name) throw UsageError("the name is empty");
  Words words = row.arity == Arity::list ? split(text, ',') : Words{text};
  if (row.arity == Arity::repeated) {
    words = row.get(settings);
    words.push_back(text);
  }
  try {
    row.set(settings, words);
  } catch (const UsageError& error) {
    throw UsageError(error.what() + did_you_mean(text, row.choices));
  }
}

/// A switch has a flag for each position other than its default.
Options switch_flags(const catalogue::Option& row) {
  Options options;
  const auto add = [&](const std::string& names, const std::string& help, const Words& position) {
    if (position == row.default_words()) return;
    const auto set = [&row, position](Settings& settings, const std::string&) {
      turn(row, settings, position);
    };
    options.push_back({&row, names, "", help, set});
  };
  add(names_of(row), row.help, {"true"});
  add("--no-" + row.name, row.help_when_off, {"false"});
  return options;
}

Options flags_for(const catalogue::Option& row) {
  if (row.type == Type::flag) return switch_flags(row);
  const std::string value =
      row.type == Type::choice ? fmt::format("{}", fmt::join(row.choices, "|")) : row.placeholder;
  const auto set = [&row](Settings& settings, const std::string& text) {
    take_value(row, settings, text);
  };
  return {{&row, names_of(row), value, help_of(row), set, row.is_required}};
}

}  // namespace

Options flags(std::string_view group) {
  Options options;
  for (const catalogue::Option& row : catalogue::options_of(group))
    options = std::move(options) + flags_for(row);
  return options;
}

Options flags(std::string_view group, std::string_view name) {
  return flags_for(catalogue::option_named(group, name));
}

Options required(Options options) {
  for (Option& option : options) option.is_required = true;
  return options;
}

Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

OptionGroup common_options() {
  return {"Common options", flags("output", "output") + flags("limits") + flags("reporting")};
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

}  // namespace lexcore::cli
