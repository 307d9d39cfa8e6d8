#include "base/error.hpp"

namespace lexcore {
namespace {

/// Stands before an option's name, between that and its value, and after the value. No path can
/// hold it, and excerpt() escapes it in data.
constexpr char kOptionMark = '\0';

}  // namespace

std::string option(std::string_view name, std::string_view value) {
  return fmt::format("{0}{1}{0}{2}{0}", kOptionMark, name, value);
}

std::string spell_options(std::string_view marked, const Wording& wording) {
  const auto take_until_mark = [&] {
    const std::string_view part = marked.substr(0, marked.find(kOptionMark));
    marked.remove_prefix(std::min(marked.size(), part.size() + 1));
    return std::string(part);
  };
  std::string text = take_until_mark();
  while (!marked.empty()) {
    Setting setting;
    setting.option = take_until_mark();
    setting.value = take_until_mark();
    text += wording(setting);
    text += take_until_mark();
  }
  return text;
}

std::string marked_message(const Error& error) {
  return error.worded([](const Setting& setting) { return option(setting.option, setting.value); });
}

std::string as_flag(const Setting& setting) {
  std::string flag = "--" + setting.option;
  if (setting.option == "memory") flag = "-S";
  if (setting.option == "temp-dir") flag = "-T";
  return setting.value.empty() ? flag : flag + " " + setting.value;
}

Error::Error(const std::string& message)
    : std::runtime_error(spell_options(message, as_flag)),
      marked_(std::make_shared<const std::string>(message)) {}

std::vector<Setting> Error::settings() const {
  std::vector<Setting> named;
  spell_options(*marked_, [&](const Setting& setting) {
    named.push_back(setting);
    return std::string();
  });
  return named;
}

std::string Error::worded(const Wording& wording) const { return spell_options(*marked_, wording); }

}  // namespace lexcore
