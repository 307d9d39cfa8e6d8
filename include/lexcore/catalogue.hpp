// Every option, described once. The program's flags, help and manual page, Python's keywords, the
// work folder's keys and the report's line of origin all follow from these descriptions.
#pragma once

#include <functional>
#include <limits>

#include "lexcore/describe.hpp"
#include "lexcore/detect.hpp"
#include "lexcore/generate.hpp"
#include "lexcore/plan.hpp"
#include "lexcore/profile.hpp"

#pragma GCC visibility push(default)
namespace lexcore::catalogue {

enum class ExportForm { linkage, newick };

/// What the program writes on standard error, and about itself.
struct Reporting {
  bool quiet = false;
  bool verbose = false;
  bool progress = false;
  std::string stats;
};

/// Everything that options can say. A member's initial value is its option's default. Use the
/// members by name, since new ones may come anywhere.
struct Settings {
  Limits limits;
  InputOptions input;
  ClusterOptions cluster;
  CommunityOptions community;
  DetectOptions detect;  ///< Without its method, which is `cluster`.
  EvalOptions eval;
  DescribeOptions describe;
  CutRule cut;
  GenerateOptions generate;  ///< Without its seed, which is that of `cluster`.
  GraphSize planned;
  std::uint64_t points = 0;
  std::uint64_t run = 0;
  std::vector<std::string> windows;
  bool verify = false;
  bool chance = false;

  std::string dendrogram;
  std::string partition;
  std::string truth;
  std::string start;
  std::string fixed;
  std::string within;

  std::string output = "-";
  std::string labels;
  std::string report;
  PartitionForm form = PartitionForm::tsv;
  ExportForm export_form = ExportForm::linkage;
  std::uint64_t min_size = 0;
  bool json = false;
  bool per_cluster = false;
  Reporting reporting;
};

/// The options of detect, with their method; and the other way round.
DetectOptions detect_options(const Settings& settings);
Settings settings_of(const DetectOptions& options);

enum class Type { flag, count, real, size, choice, character, text, path };

enum class Arity {
  one,
  list,      ///< Several values, with commas between them.
  repeated,  ///< A value each time that it is given.
};

/// An option's values as text: none if it is unset. A flag's word is "true" or "false".
using Words = std::vector<std::string>;

struct Option {
  std::string name;  ///< The long flag without its leading dashes, as in "min-weight".
  char letter = 0;   ///< The short flag, if there is one.
  Type type = Type::flag;
  Arity arity = Arity::one;
  std::string placeholder;  ///< For its value, in help.
  std::string help;
  std::string help_when_off;  ///< Of a flag that has a --no- form.
  std::string default_note;   ///< Stands for the default in help, where a value would say less.

  std::uint64_t least = 0;  ///< This and the next bound a count.
  std::uint64_t most = std::numeric_limits<std::uint64_t>::max();
  bool is_positive = false;  ///< Whether a real must be above 0.
  Words choices;
  std::optional<FileUse::Role> role;  ///< Of a path that may clash with another.

  bool is_required = false;
  /// If so, it is part of the work folder's keys and of the report's line of origin.
  bool shapes_result = true;
  /// If not, Python lacks the keyword, or takes objects for it.
  bool is_keyword = true;

  /// Replaces its values. Throws UsageError, with the cause, for a word that it does not take.
  void set(Settings& settings, const Words& words) const { store(*this, settings, words); }
  [[nodiscard]] Words get(Settings settings) const { return load(*this, settings); }
  [[nodiscard]] Words default_words() const { return get({}); }

  // For the library itself.
  std::function<void(const Option&, Settings&, const Words&)> store;
  std::function<Words(const Option&, Settings&)> load;
};

/// Options that go together, such as those of "reading", of the "method", or of one command.
struct Group {
  std::string name;
  std::vector<Option> options;
};

const std::vector<Group>& groups();
/// These two throw UsageError if there is none of that name.
const std::vector<Option>& options_of(std::string_view group);
const Option& option_named(std::string_view group, std::string_view name);

/// Throws UsageError if a member holds a value that its option would not take.
void check_bounds(const Settings& settings, std::string_view group);

/// The options of a group that shape the result and differ from their defaults, as flags with a
/// blank before each: " --clusters 3 --weighted". Files are named without their folders.
std::string shaping_flags(const Settings& settings, std::string_view group,
                          const Words& except = {});

/// A whole number, which may be written as 4e6. These two throw UsageError with the cause.
std::uint64_t to_count(const std::string& word, std::uint64_t least, std::uint64_t most);
double to_real(const std::string& word);

}  // namespace lexcore::catalogue
#pragma GCC visibility pop
