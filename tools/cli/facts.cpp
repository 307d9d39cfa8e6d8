#include "cli/facts.hpp"

namespace lexcore::cli {
namespace {

// NOLINTNEXTLINE(misc-no-recursion): facts nest two deep.
void write_lines(OutputFile& out, const std::string& key, const Facts& value) {
  if (value.is_object()) {
    for (const auto& item : value.items())
      write_lines(out, key.empty() ? item.key() : key + "_" + item.key(), item.value());
  } else if (value.is_array() && !value.empty() && value[0].is_object()) {
    for (size_t i = 0; i < value.size(); ++i)
      write_lines(out, fmt::format("{}_{}", key, i + 1), value[i]);
  } else {
    out.write(fmt::format("{:<23} {}\n", key,
                          value.is_string() ? value.get<std::string>() : to_json(value, -1)));
  }
}

}  // namespace

std::string to_json(const Facts& facts, int indent) {
  return facts.dump(indent, ' ', false, Facts::error_handler_t::replace);
}

void write_facts(Session& session, const Facts& facts) {
  if (session.settings.json) {
    session.output().write(to_json(facts, 2) + "\n");
  } else {
    write_lines(session.output(), "", facts);
  }
}

}  // namespace lexcore::cli
