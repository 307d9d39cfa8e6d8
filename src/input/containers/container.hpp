// Reading the chosen files of one archive or folder, of which several may be parts of one table.
#pragma once

#include "input/inputs.hpp"

namespace lexcore {

class InputReader::Container {
 public:
  Container(InputReader& reader, std::string_view kind, Expansion expansion);

  void notice_choice(const std::vector<std::string>& chosen, const std::string& container) const;
  void read(Source packed, const std::string& member, std::string_view outer_compression);
  /// Reads the parts that waited for a longer one to show what a header is.
  void finish();

 private:
  static constexpr u64 kLongestHeader = 4 * kKiB;

  void read_part(Source source, InputReport report);
  [[nodiscard]] InputOptions like_first_part(const InputReport& first, Source& source) const;

  InputReader& reader_;
  std::string kind_;
  Expansion expansion_;
  InputOptions options_;
  std::optional<InputReport> first_part_;
  char delimiter_ = ' ';
  std::vector<std::pair<std::string, InputReport>> short_parts_;
};

}  // namespace lexcore
