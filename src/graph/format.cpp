#include "graph/format.hpp"

namespace lexcore {
namespace {

constexpr u64 kPiece = 256 * kKiB;

}  // namespace

void SectionWriter::write(const void* data, u64 bytes) {
  for (u64 done = 0; done < bytes; done += kPiece) {
    buffer_.append(static_cast<const char*>(data) + done, std::min(kPiece, bytes - done));
    if (buffer_.size() >= kPiece) flush();
  }
}

void SectionWriter::write_packed(std::span<u64> values, u64 width) {
  u8* packed = reinterpret_cast<u8*>(values.data());
  for (u64 i = 0; i < values.size(); ++i) store(packed + i * width, load<u64>(&values[i]));
  write(packed, values.size() * width);
}

void SectionWriter::flush() {
  file_.write_at(section_.end(), buffer_.data(), buffer_.size());
  checksum_.add(buffer_.data(), buffer_.size());
  section_.bytes += buffer_.size();
  buffer_.clear();
}

Section SectionWriter::finish() {
  const u64 end = section_.end() + buffer_.size();
  buffer_.append(round_up(end + kSlack, 64) - end, '\0');
  flush();
  section_.checksum = checksum_.value();
  return section_;
}

u64 checksum_of(const File& file, u64 offset, u64 bytes) {
  Checksum sum;
  std::string buffer(std::min(kPiece, bytes), '\0');
  for (u64 done = 0; done < bytes; done += kPiece) {
    const u64 count = std::min(kPiece, bytes - done);
    file.read_at(offset + done, buffer.data(), count);
    sum.add(buffer.data(), count);
  }
  return sum.value();
}

}  // namespace lexcore
