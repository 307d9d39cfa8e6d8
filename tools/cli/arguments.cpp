#include "cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/manual.hpp"
#include "cli/options.hpp"

namespace lexcore::cli {
namespace {

/// The command is the first word that is neither a common option nor such an option's value.
size_t command_place(const std::vector<std::string>& words) {
  const Options common = common_options().options;
  size_t place = 0;
  while (place < words.size() && words[place].starts_with('-')) {
    const bool takes_value = std::any_of(common.begin(), common.end(), [&](const Option& option) {
      const std::vector<std::string> names = split(option.names, ',');
      return !option.value.empty() && std::count(names.begin(), names.end(), words[place]) > 0;
    });
    place += takes_value ? 2 : 1;
  }
  return place;
}

const Command& command_named(const std::string& name) {
  for (const Command& command : all_commands()) {
    if (command.name == name) return command;
  }
  throw UsageError(fmt::format("{} is not a command", excerpt(name)));
}

std::string program_text(const std::string& word) {
  if (word == "--help" || word == "-h" || word == "help") return program_help();
  if (word == "--version" || word == "-V") return "lexcore " LEXCORE_VERSION "\n";
  if (word == "--manual") return manual_page();
  return word == "--completion" ? bash_completion() : "";
}

void add_option(CLI::App& app, const Option& option, Settings& settings) {
  const auto set = [option, &settings](const std::string& text) {
    try {
      option.set(settings, text);
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("{}: {}", split(option.names, ',').back(), error.what()));
    }
  };
  if (option.value.empty()) {
    app.add_flag_callback(option.names, [set] { set(""); })->disable_flag_override();
    return;
  }
  const auto set_each = [set](const CLI::results_t& texts) {
    std::for_each(texts.begin(), texts.end(), set);
    return true;
  };
  app.add_option(option.names, set_each)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->required(option.is_required);
}

}  // namespace

void parse_arguments(std::vector<std::string> words, Invocation& invocation) {
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (!words.empty()) invocation.text = program_text(words[0]);
  if (!invocation.text.empty()) return;
  const size_t place = command_place(words);
  if (place >= words.size()) throw UsageError("a command is missing");
  const Command& command = *(invocation.command = &command_named(words[place]));
  words.erase(words.begin() + static_cast<ptrdiff_t>(place));

  CLI::App app;
  Settings& settings = invocation.settings;
  for (const OptionGroup& group : option_groups(command)) {
    for (const Option& option : group.options) add_option(app, option, settings);
  }
  const auto set_operands = [&](const CLI::results_t& texts) {
    settings.operands = texts;
    return true;
  };
  app.add_option("operands", set_operands)
      ->expected(0, CLI::detail::expected_max_vector_size)
      ->allow_extra_args();
  try {
    std::reverse(words.begin(), words.end());
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    invocation.text = command_help(command);
    return;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  const Operands& allowed = command.operands;
  if (settings.operands.size() < allowed.least)
    throw UsageError(fmt::format("{} needs {}", command.name, allowed.usage));
  if (settings.operands.size() > allowed.most) {
    throw UsageError(
        fmt::format("{} is one argument too many", excerpt(settings.operands[allowed.most])));
  }
}

}  // namespace lexcore::cli
