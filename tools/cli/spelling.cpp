#include "cli/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace lexcore::cli {
namespace {

/// The fewest insertions, deletions, substitutions and swaps of neighbours that turn a into b.
size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> cost(a.size() + 1, std::vector<size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t substitution = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      cost[i][j] = std::min({substitution, cost[i - 1][j] + 1, cost[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

std::string_view without_dashes(std::string_view word) {
  return word.substr(std::min(word.size(), word.find_first_not_of('-')));
}

}  // namespace

std::string did_you_mean(const std::string& typed, const std::vector<std::string>& known) {
  constexpr size_t kLettersPerSlip = 3;
  const std::string_view word = without_dashes(typed);
  const size_t most_slips = word.size() / kLettersPerSlip;
  const std::string* best = nullptr;
  size_t least = most_slips + 1;
  for (const std::string& candidate : known) {
    const std::string_view name = without_dashes(candidate);
    size_t slips = edit_distance(word, name);
    // A word that was cut short, or carried on, is near however many letters differ.
    if (std::min(word.size(), name.size()) >= kLettersPerSlip &&
        (name.starts_with(word) || word.starts_with(name))) {
      slips = std::min(slips, most_slips);
    }
    if (slips >= least) continue;
    least = slips;
    best = &candidate;
  }
  return best == nullptr ? "" : fmt::format("; did you mean {}?", *best);
}

}  // namespace lexcore::cli
