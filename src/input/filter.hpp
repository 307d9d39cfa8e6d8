// The base of the Boost.Iostreams filters that must see their input ahead: decoders and iconv.
#pragma once

#include "base/array.hpp"
#include "input/chain.hpp"

namespace lexcore {

/// It works on any device. It cannot be copied, so a Boost chain takes it by `boost::ref`.
class LookaheadFilter : public boost::iostreams::multichar_input_filter {
 public:
  LookaheadFilter() = default;
  LookaheadFilter(const LookaheadFilter&) = delete;
  LookaheadFilter& operator=(const LookaheadFilter&) = delete;
  virtual ~LookaheadFilter() = default;

  template <class Device>
  std::streamsize read(Device& upstream, char* data, std::streamsize bytes) {
    read_upstream_ = [&upstream](char* input, std::streamsize most) {
      return boost::iostreams::read(upstream, input, most);
    };
    const u64 given = produce(data, bytes);
    return given == 0 ? kEndOfStream : static_cast<std::streamsize>(given);
  }

 protected:
  static constexpr u64 kUsualReach = 64 * kKiB;

  /// Writes at most `bytes` of output, and returns how many. Returns 0 only at the end.
  virtual u64 produce(char* data, u64 bytes) = 0;

  /// The input that has not been passed yet: at least `bytes` of it, unless it ends sooner. The
  /// view holds until the next call. More than kUsualReach needs widen().
  std::string_view upcoming(u64 bytes = 1) {
    if (end_ - begin_ < bytes && !ended_) refill(bytes);
    return {buffer_.data() + begin_, end_ - begin_};
  }
  /// Moves past bytes that upcoming() has shown.
  void pass(u64 bytes) { begin_ += bytes; }
  /// Lets upcoming() show this many bytes, in a buffer that is charged to the budget.
  void widen(Budget& budget, u64 reach);

 private:
  void refill(u64 bytes);

  std::function<std::streamsize(char*, std::streamsize)> read_upstream_;  ///< Valid during read().
  std::string usual_buffer_ = std::string(2 * kUsualReach, '\0');
  Array<char> wide_buffer_;
  std::span<char> buffer_ = usual_buffer_;  ///< The one of the two that is in use.
  u64 begin_ = 0;
  u64 end_ = 0;
  bool ended_ = false;
};

}  // namespace lexcore
