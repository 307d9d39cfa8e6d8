#include <set>

#include "catalogue/keys.hpp"
#include "catalogue/rows.hpp"
#include "catalogue/shaping.hpp"
#include "input/identity.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

/// Values that an option takes. At least one differs from its default.
std::vector<std::string> samples_for(const catalogue::Option& option, const std::string& file) {
  using enum catalogue::Type;
  if (option.type == flag) return {"true", "false"};
  if (option.type == choice) return option.choices;
  if (option.type == character) return {"tab", ":"};
  if (option.type == real) return {"0.25", "0.75"};
  if (option.type == path) return {file};
  return {std::to_string(option.least + 2), std::to_string(option.least + 3)};
}

/// Calls back with each option of a group, and settings in which it alone is changed.
template <class Visit>
void for_each_change(std::string_view group, const std::string& file, const Visit& visit) {
  for (const catalogue::Option& option : catalogue::options_of(group)) {
    for (const std::string& word : samples_for(option, file)) {
      CAPTURE(group, option.name, word);
      catalogue::Settings settings;
      catalogue::Words words{word};
      if (option.arity != catalogue::Arity::one)
        words.push_back(option.type == catalogue::Type::path ? file : "1");
      option.set(settings, words);
      CHECK(option.get(settings) == words);
      if (option.get(settings) != option.default_words()) visit(option, settings);
    }
  }
}

}  // namespace

TEST_CASE("each row has a member of its own, and a default that it takes", "[catalogue]") {
  for (const catalogue::Group& group : catalogue::groups()) {
    CHECK_NOTHROW(catalogue::check_bounds({}, group.name));
    for_each_change(group.name, "file", [&](const auto& changed, const auto& settings) {
      for (const catalogue::Option& other : group.options) {
        if (&other != &changed) CHECK(other.get(settings) == other.default_words());
      }
      const std::string flags = catalogue::shaping_flags(settings, group.name);
      CHECK((flags.find(changed.name) != std::string::npos) == changed.shapes_result);
    });
  }
}

TEST_CASE("every option that shapes a result changes its key, and no other", "[catalogue]") {
  const Folder folder;
  const std::string file = folder.write("edges", "a b\n");
  Budget budget(64 * kMiB, 1);
  std::set<std::string> keys{input_identity({file}, {}, budget),
                             options_key(DetectOptions()).value()};
  for_each_change("reading", file, [&](const auto& option, const auto& settings) {
    CHECK(keys.insert(input_identity({file}, settings.input, budget)).second ==
          option.shapes_result);
  });
  for (const std::string_view group : {"detect", "method"}) {
    for_each_change(group, file, [&](const auto& option, const auto& settings) {
      // The front ends read these files, and the options then hold partitions, which have no key.
      if (option.role == FileUse::Role::input) return;
      CHECK(keys.insert(options_key(detect_options(settings)).value()).second ==
            option.shapes_result);
    });
  }
  CHECK(options_key(InputOptions{.weighted = true}, {"weighted"}) == "");
}

TEST_CASE("a key goes by a file's contents, and not by the order of rows", "[catalogue]") {
  using namespace catalogue;
  const Folder temporary;
  const std::vector<Option> rows{input_file("list", "", LEXCORE_FIELD(windows)).repeated(),
                                 real("mixing", "X", "", LEXCORE_FIELD(generate.mixing))};
  const auto given = [&](const std::string& path, const std::vector<Option>& among) {
    return shaping_options({.generate = {.mixing = 0.5}, .windows = {path, path}}, among);
  };
  const std::string path = temporary.write("a b", "one");
  const auto key = key_of(given(path, rows));
  CHECK(key_of(given(temporary.write("copy", "one"), {rows[1], rows[0]})) == key);
  CHECK(key_of(given(temporary.write("other", "two"), rows)) != key);
  CHECK_FALSE(key_of(given("-", rows)));
  CHECK(flags_of(given(path, rows)) == " --list 'a b' --list 'a b' --mixing 0.5");
}

TEST_CASE("the catalogue's bounds hold for a caller in C++ too", "[catalogue]") {
  CHECK_THROWS_AS(check_options(DetectOptions{.clusters = 0}), UsageError);
  for (const double resolution : {0.0, -1.0, std::numeric_limits<double>::infinity()})
    CHECK_THROWS_AS(check_options(DetectOptions{DetectObjective::cpm, resolution}), UsageError);
  CHECK_NOTHROW(check_options(DetectOptions{DetectObjective::cpm, 1e-300}));
}

}  // namespace lexcore::test
