#include "lexcore/notice.hpp"

#include <fmt/format.h>

#include <array>

namespace lexcore {

std::string_view name_of(NoticeKind kind) {
#define LEXCORE_NAME(name) #name,
  static constexpr std::array kNames{LEXCORE_NOTICE_KINDS(LEXCORE_NAME)};
#undef LEXCORE_NAME
  return kNames.at(static_cast<size_t>(kind));
}

std::string Notice::message() const {
  std::string body = kind == NoticeKind::misreading ? "doubtful result: " + text : text;
  if (file.empty()) return body;
  if (line == 0) return fmt::format("{}: {}", file, body);
  return fmt::format("{}:{}: {}", file, line, body);
}

}  // namespace lexcore
