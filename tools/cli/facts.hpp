// A command's answer as named values: JSON for programs, or aligned lines for people.
#pragma once

#include <nlohmann/json.hpp>

#include "cli/session.hpp"

namespace lexcore::cli {

using Facts = nlohmann::ordered_json;

/// Bytes that are not UTF-8, as a file's name may hold, are replaced.
std::string to_json(const Facts& facts, int indent);

void write_facts(Session& session, const Facts& facts);

}  // namespace lexcore::cli
