// Guessing what a mistyped word was meant to be.
#pragma once

#include <string>
#include <vector>

namespace lexcore::cli {

/// "; did you mean X?" for the nearest of the known words, or "" if none is near.
std::string did_you_mean(const std::string& typed, const std::vector<std::string>& known);

}  // namespace lexcore::cli
