#include "cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/manual.hpp"
#include "cli/options.hpp"
#include "cli/spelling.hpp"

namespace lexcore::cli {
namespace {

/// CLI11 takes a word in brackets for a list, and splits it. Such a word passes through it behind
/// this mark, which no word of a command line can hold.
constexpr char kLiteralMark = '\0';

std::string marked(const std::string& word) {
  return word.starts_with('[') ? kLiteralMark + word : word;
}

std::string unmarked(const std::string& word) {
  return word.starts_with(kLiteralMark) ? word.substr(1) : word;
}

/// CLI11's help, under the synopsis that the manual page and usage errors have.
class HelpFormatter final : public CLI::Formatter {
 public:
  explicit HelpFormatter(const Command& command) : synopsis_(synopsis(command)) {
    constexpr size_t kColumn = 24;  // Leaves room for most descriptions in 100 columns.
    column_width(kColumn);
  }

  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return fmt::format("\nUsage: {}\n", synopsis_);
  }

 private:
  std::string synopsis_;
};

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
  std::vector<std::string> names;
  for (const Command& command : all_commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw UsageError(fmt::format("{} is not a command{}", excerpt(name), did_you_mean(name, names)));
}

[[noreturn]] void refuse_unknown_option(const Command& command, const std::string& word) {
  std::vector<std::string> names{"--help"};
  for (const OptionGroup& group : option_groups(command)) {
    for (const Option& option : group.options) names.push_back(split(option.names, ',').back());
  }
  const std::string typed = word.substr(0, word.find('='));
  throw UsageError(fmt::format("{} is not an option of {}{}", excerpt(typed), command.name,
                               did_you_mean(typed, names)));
}

std::string program_text(const std::string& word) {
  if (word == "--help" || word == "-h" || word == "help") return program_help();
  if (word == "--version" || word == "-V") return "lexcore " LEXCORE_VERSION "\n";
  if (word == "--manual") return manual_page();
  return word == "--completion" ? bash_completion() : "";
}

CLI::Option* add_option(CLI::App& app, const Option& option, Settings& settings) {
  const auto set = [option, &settings](const std::string& text) {
    try {
      option.set(settings, unmarked(text));
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("{}: {}", split(option.names, ',').back(), error.what()));
    }
  };
  if (option.value.empty()) {
    return app
        .add_flag_callback(
            option.names, [set] { set(""); }, option.help)
        ->disable_flag_override();
  }
  const auto set_each = [set](const CLI::results_t& texts) {
    std::for_each(texts.begin(), texts.end(), set);
    return true;
  };
  return app.add_option(option.names, set_each, option.help)
      ->type_name(option.value)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->required(option.is_required);
}

void describe(const Command& command, CLI::App& app, Settings& settings) {
  app.description(command.summary + ".");
  app.footer("Example:\n  " + command.example);
  app.formatter(std::make_shared<HelpFormatter>(command));
  app.set_help_flag();  // Groups are listed as they first appear, so it is added again at the end.
  const std::vector<OptionGroup> groups = option_groups(command);
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options)
      add_option(app, option, settings)->group(group.title);
  }
  app.set_help_flag("-h,--help", "Show this help")->group(groups.back().title);
  const auto set_operands = [&settings](const CLI::results_t& texts) {
    std::ranges::transform(texts, std::back_inserter(settings.operands), unmarked);
    return true;
  };
  app.add_option("operands", set_operands)
      ->expected(0, CLI::detail::expected_max_vector_size)
      ->allow_extra_args()
      ->group("");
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
  describe(command, app, settings);
  try {
    std::ranges::transform(words, words.begin(), marked);
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    invocation.text = app.help();
    return;
  } catch (const CLI::ParseError& error) {
    // A mistyped option comes first, since it may be why a required one is missing.
    for (const std::string& word : app.remaining()) {
      if (word != "--") refuse_unknown_option(command, unmarked(word));
    }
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
