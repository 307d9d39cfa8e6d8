// Options of each type of value.
#pragma once

#include <limits>

#include "cli/command.hpp"

namespace lexcore::cli {

/// A whole number, which may be written as 4e6.
u64 to_count(const std::string& text, u64 least, u64 most);
double to_real(const std::string& text);
/// As in 512M, 1.5G or 50%.
u64 to_size(const std::string& text);
std::string to_path(const std::string& text);
/// The place of `text` among choices such as "a|b".
size_t to_choice(const std::string& text, const std::string& choices);
std::vector<std::string> split(const std::string& text, char separator);

template <class T>
using Field = T& (*)(Settings&);

Option flag(std::string names, std::string help, Field<bool> field);
Option path(std::string names, std::string value, std::string help, Field<std::string> field);

template <class Get>
Option count(std::string names, std::string value, std::string help, Get field, u64 least = 0,
             u64 most = std::numeric_limits<u64>::max()) {
  return {std::move(names), std::move(value), std::move(help),
          [=](Settings& settings, const std::string& text) {
            auto& target = field(settings);
            target =
                static_cast<std::remove_reference_t<decltype(target)>>(to_count(text, least, most));
          }};
}

/// The choices are in the order of the field's values.
template <class Get>
Option choice(std::string names, const std::string& choices, std::string help, Get field) {
  return {
      std::move(names), choices, std::move(help), [=](Settings& settings, const std::string& text) {
        auto& target = field(settings);
        target = static_cast<std::remove_reference_t<decltype(target)>>(to_choice(text, choices));
      }};
}

inline Option required(Option option) {
  option.is_required = true;
  return option;
}

/// Names a member of Settings.
#define LEXCORE_FIELD(member) ([](Settings & settings) -> auto& { return settings.member; })

}  // namespace lexcore::cli
