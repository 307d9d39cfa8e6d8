// Which options shaped a result.
#pragma once

#include "lexcore/catalogue.hpp"

namespace lexcore::catalogue {

struct Given {
  const Option* option;
  Words words;
};

/// Those of the rows that shape the result, differ from their defaults, and are not in `except`.
std::vector<Given> shaping_options(const Settings& settings, const std::vector<Option>& rows,
                                   const Words& except = {});

/// See keys.hpp.
std::optional<std::string> key_of(std::vector<Given> given);
/// See shaping_flags().
std::string flags_of(const std::vector<Given>& given);

}  // namespace lexcore::catalogue
