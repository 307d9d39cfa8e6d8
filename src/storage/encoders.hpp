// How an output's text gets into its file: as it is, or compressed on several threads. The bytes do
// not depend on the number of threads. A thread's buffers are part of its overhead in the budget.
#pragma once

#include <memory>
#include <string_view>

#include "storage/file.hpp"

namespace lexcore {

class Encoder {
 public:
  virtual ~Encoder() = default;
  virtual void encode(std::string_view text, bool last, File& file) = 0;
};

std::unique_ptr<Encoder> plain_encoder();
/// One frame.
std::unique_ptr<Encoder> zstd_encoder(unsigned threads);
/// One member.
std::unique_ptr<Encoder> gzip_encoder(unsigned threads);

}  // namespace lexcore
