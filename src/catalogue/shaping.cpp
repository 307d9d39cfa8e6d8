#include "catalogue/shaping.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "base/cancellation.hpp"
#include "base/checksum.hpp"
#include "catalogue/keys.hpp"
#include "storage/file.hpp"

namespace lexcore::catalogue {
namespace {

/// In quotes, if it would otherwise read as several words.
std::string shown_word(const Option& option, const std::string& word) {
  const std::string shown =
      option.type == Type::path ? std::filesystem::path(word).filename().string() : word;
  return shown.find(' ') == std::string::npos ? shown : "'" + shown + "'";
}

std::string flag_text(const Option& option, Words words) {
  if (option.type == Type::flag) return (words == Words{"true"} ? " --" : " --no-") + option.name;
  for (std::string& word : words) word = shown_word(option, word);
  const std::string start = fmt::format(" --{} ", option.name);
  return fmt::format("{}{}", start, fmt::join(words, option.arity == Arity::list ? "," : start));
}

}  // namespace

std::vector<Given> shaping_options(const Settings& settings, const std::vector<Option>& rows,
                                   const Words& except) {
  std::vector<Given> given;
  for (const Option& option : rows) {
    if (!option.shapes_result || std::ranges::count(except, option.name) > 0) continue;
    Words words = option.get(settings);
    if (words != option.default_words()) given.push_back({&option, std::move(words)});
  }
  return given;
}

std::optional<std::string> key_of(std::vector<Given> given) {
  if (given.empty()) return "";
  std::ranges::sort(given, {}, [](const Given& one) { return one.option->name; });
  std::string text;
  for (const auto& [option, words] : given) {
    text += "\n" + option->name;
    for (std::string word : words) {
      if (option->type == Type::path) {
        std::error_code problem;
        if (word == "-" || !std::filesystem::is_regular_file(word, problem)) return std::nullopt;
        word = std::to_string(contents_checksum(word));
      }
      text += fmt::format(" {}:{}", word.size(), word);
    }
  }
  return fmt::format("{:016x}", checksum(text.data(), text.size()));
}

std::string flags_of(const std::vector<Given>& given) {
  std::string flags;
  for (const auto& [option, words] : given) flags += flag_text(*option, words);
  return flags;
}

std::string shaping_flags(const Settings& settings, std::string_view group, const Words& except) {
  return flags_of(shaping_options(settings, options_of(group), except));
}

}  // namespace lexcore::catalogue

namespace lexcore {

std::optional<std::string> options_key(const InputOptions& options,
                                       const std::vector<std::string>& except) {
  return key_of(
      catalogue::shaping_options({.input = options}, catalogue::options_of("reading"), except));
}

std::optional<std::string> options_key(const DetectOptions& options,
                                       const std::vector<std::string>& except) {
  const catalogue::Settings settings = catalogue::settings_of(options);
  std::vector<catalogue::Given> given;
  for (const std::string_view group : {"detect", "method"}) {
    std::ranges::move(shaping_options(settings, catalogue::options_of(group), except),
                      std::back_inserter(given));
  }
  return key_of(std::move(given));
}

u64 contents_checksum(const std::string& path) {
  const File file = File::open(path);
  Checksum sum;
  std::string buffer;
  for (u64 done = 0, size = file.size(); done < size; done += buffer.size()) {
    throw_if_cancelled();
    buffer.resize(std::min(256 * kKiB, size - done));
    file.read_at(done, buffer.data(), buffer.size());
    sum.add(buffer.data(), buffer.size());
  }
  return sum.value();
}

}  // namespace lexcore
