#include "lexcore/catalogue.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "lexcore/text.hpp"

namespace lexcore::catalogue {

DetectOptions detect_options(const Settings& settings) {
  DetectOptions options = settings.detect;
  options.method = settings.cluster;
  if (options.resolutions.size() == 1) {
    options.resolution = options.resolutions[0];
    options.resolutions.clear();
  }
  return options;
}

Settings settings_of(const DetectOptions& options) {
  Settings settings{.cluster = options.method, .detect = options};
  // The catalogue has one option for both members.
  if (options.resolution) settings.detect.resolutions.push_back(*options.resolution);
  settings.detect.resolution.reset();
  // A partition in memory has no path, but a line of origin must still show that it was given.
  if (options.start) settings.start = "PARTITION";
  if (options.fixed) settings.fixed = "PARTITION";
  if (options.within) settings.within = "PARTITION";
  return settings;
}

const std::vector<Option>& options_of(std::string_view group) {
  const auto found = std::ranges::find(groups(), group, &Group::name);
  if (found == groups().end()) fail_usage("{} is no group of options", excerpt(group));
  return found->options;
}

const Option& option_named(std::string_view group, std::string_view name) {
  const std::vector<Option>& options = options_of(group);
  const auto found = std::ranges::find(options, name, &Option::name);
  if (found == options.end()) fail_usage("{} is no option of {}", excerpt(name), group);
  return *found;
}

void check_bounds(const Settings& settings, std::string_view group) {
  Settings scratch;
  for (const Option& row : options_of(group)) {
    try {
      row.set(scratch, row.get(settings));
    } catch (const UsageError& error) {
      fail_usage("{}: {}", option(row.name), error.what());
    }
  }
}

}  // namespace lexcore::catalogue
