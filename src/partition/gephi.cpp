#include "partition/gephi.hpp"

#include "base/text.hpp"

namespace lexcore {
namespace {

/// Leading blanks do not count, so that one more can always be told from those of the name.
bool looks_like_formula(std::string_view name) {
  name.remove_prefix(std::min(name.size(), name.find_first_not_of(" \t\r\n")));
  if (name.starts_with('-')) return !parse_real(name);
  return name.starts_with('=') || name.starts_with('+') || name.starts_with('@');
}

}  // namespace

std::string to_gephi(std::string_view name) {
  std::string field = looks_like_formula(name) ? " " : "";
  for (const char c : name) field.append(c == '\\' ? 2 : 1, c);
  return field;
}

std::string from_gephi(std::string_view field) {
  if (field.starts_with(' ') && looks_like_formula(field)) field.remove_prefix(1);
  std::string name;
  while (!field.empty()) {
    name += field.front();
    field.remove_prefix(field.starts_with("\\\\") ? 2 : 1);
  }
  return name;
}

}  // namespace lexcore
