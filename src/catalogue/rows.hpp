// How a row of the catalogue is written: a function for each type, then what is special about it.
//
// A row names a member of Settings. That may be a plain value, a std::optional for an option that
// can be unset, or a std::vector for one that takes several values.
#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "lexcore/catalogue.hpp"

namespace lexcore::catalogue {

template <class Member>
using Field = Member& (*)(Settings&);

#define LEXCORE_FIELD(member) (+[](Settings & settings) -> auto& { return settings.member; })

/// A member as any number of items.
template <class Member>
struct Items {
  using Item = Member;
  static std::vector<Item> of(const Member& member) { return {member}; }
  static Member from(const std::vector<Item>& items) {
    return items.empty() ? Item() : items.back();
  }
};

template <class T>
struct Items<std::optional<T>> {
  using Item = T;
  static std::vector<T> of(const std::optional<T>& member) {
    return member ? std::vector<T>{*member} : std::vector<T>();
  }
  static std::optional<T> from(const std::vector<T>& items) {
    return items.empty() ? std::nullopt : std::optional<T>(items.back());
  }
};

template <class T>
struct Items<std::vector<T>> {
  using Item = T;
  static std::vector<T> of(const std::vector<T>& member) { return member; }
  static std::vector<T> from(const std::vector<T>& items) { return items; }
};

template <class Member>
using ItemOf = typename Items<Member>::Item;

class Row {
 public:
  /// `parse(option, word)` gives an item, and `show(item)` its word.
  template <class Member, class Parse, class Show>
  Row(Type type, const char* name, const char* placeholder, const char* help, Field<Member> field,
      Parse parse, Show show) {
    option_.type = type;
    option_.name = name;
    option_.placeholder = placeholder;
    option_.help = help;
    if (std::is_same_v<Member, std::vector<ItemOf<Member>>>) option_.arity = Arity::list;
    option_.store = [=](const Option& option, Settings& settings, const Words& words) {
      std::vector<ItemOf<Member>> items;
      items.reserve(words.size());
      for (const std::string& word : words)
        items.push_back(static_cast<ItemOf<Member>>(parse(option, word)));
      field(settings) = Items<Member>::from(items);
    };
    option_.load = [=](const Option& option, Settings& settings) {
      Words words;
      if (is_unset(option, field(settings))) return words;
      for (const auto& item : Items<Member>::of(field(settings))) words.push_back(show(item));
      return words;
    };
  }

  Row& letter(char letter) { return with(&Option::letter, letter); }
  Row& at_least(std::uint64_t least) { return with(&Option::least, least); }
  Row& at_most(std::uint64_t most) { return with(&Option::most, most); }
  Row& positive() { return with(&Option::is_positive, true); }
  Row& among(const Words& choices) { return with(&Option::choices, choices); }
  Row& used_as(FileUse::Role role) { return with(&Option::role, role); }
  Row& repeated() { return with(&Option::arity, Arity::repeated); }
  Row& required() { return with(&Option::is_required, true); }
  Row& by_default(const char* note) { return with(&Option::default_note, note); }
  Row& when_off(const char* help) { return with(&Option::help_when_off, help); }
  /// An option shapes the result unless its row says this, so that a slip cannot reuse stale work.
  Row& same_result() { return with(&Option::shapes_result, false); }
  Row& no_keyword() { return with(&Option::is_keyword, false); }

  // NOLINTNEXTLINE(google-explicit-constructor): a group is written as a list of rows.
  operator Option() const { return option_; }

 private:
  /// An empty string stands for no value, and so does a 0 that the option would not take.
  template <class Member>
  static bool is_unset(const Option& option, const Member& member) {
    if constexpr (std::is_same_v<Member, std::string>) return member.empty();
    if constexpr (std::is_unsigned_v<Member>) return member == 0 && option.least > 0;
    return false;
  }

  template <class Trait, class Value>
  Row& with(Trait Option::*trait, const Value& value) {
    option_.*trait = value;
    return *this;
  }

  Option option_;
};

// These throw UsageError with the cause.
bool parse_flag(const Option& option, const std::string& word);
std::uint64_t parse_count(const Option& option, const std::string& word);
double parse_number(const Option& option, const std::string& word);
std::uint64_t parse_bytes(const Option& option, const std::string& word);
char parse_character(const Option& option, const std::string& word);
std::string parse_text(const Option& option, const std::string& word);
/// The word's place among the option's choices.
size_t parse_choice(const Option& option, const std::string& word);

std::string show_character(char character);

template <class Item>
std::string show_plainly(const Item& item) {
  return fmt::format("{}", item);
}

template <class Member>
Row flag(const char* name, const char* help, Field<Member> field) {
  return {Type::flag, name, "", help, field, parse_flag, show_plainly<bool>};
}

template <class Member>
Row count(const char* name, const char* placeholder, const char* help, Field<Member> field) {
  return Row(Type::count, name, placeholder, help, field, parse_count, show_plainly<std::uint64_t>)
      .at_most(std::numeric_limits<ItemOf<Member>>::max());
}

template <class Member>
Row real(const char* name, const char* placeholder, const char* help, Field<Member> field) {
  return {Type::real, name, placeholder, help, field, parse_number, show_plainly<double>};
}

template <class Member>
Row bytes(const char* name, const char* help, Field<Member> field) {
  return Row(Type::size, name, "SIZE", help, field, parse_bytes, show_plainly<std::uint64_t>)
      .at_least(1);
}

template <class Member>
Row character(const char* name, const char* help, Field<Member> field) {
  return {Type::character, name, "CHAR", help, field, parse_character, show_character};
}

template <class Member>
Row text(const char* name, const char* placeholder, const char* help, Field<Member> field) {
  return {Type::text, name, placeholder, help, field, parse_text, show_plainly<std::string>};
}

/// A file that is read. Its contents are part of a key, and no output may replace it.
template <class Member>
Row input_file(const char* name, const char* help, Field<Member> field) {
  return Row(Type::path, name, "FILE", help, field, parse_text, show_plainly<std::string>)
      .used_as(FileUse::Role::input);
}

template <class Member>
Row output_file(const char* name, const char* help, Field<Member> field) {
  return input_file(name, help, field).used_as(FileUse::Role::result).same_result();
}

template <class Member>
Row folder(const char* name, const char* help, Field<Member> field) {
  return Row(Type::path, name, "DIR", help, field, parse_text, show_plainly<std::string>)
      .same_result();
}

/// Each word, with the value that it stands for.
template <class Item>
using Choices = std::vector<std::pair<std::string, Item>>;

template <class Member>
Row choice(const char* name, const char* help, Field<Member> field,
           const Choices<ItemOf<Member>>& choices) {
  const auto parse = [choices](const Option& option, const std::string& word) {
    return choices[parse_choice(option, word)].second;
  };
  const auto show = [choices](ItemOf<Member> item) {
    for (const auto& [word, value] : choices) {
      if (value == item) return word;
    }
    return std::to_string(static_cast<int>(item));
  };
  Words words;
  for (const auto& pair : choices) words.push_back(pair.first);
  return Row(Type::choice, name, "", help, field, parse, show).among(words);
}

}  // namespace lexcore::catalogue
