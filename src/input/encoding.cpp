#include "input/encoding.hpp"

#include <iconv.h>
#include <utf8.h>

#include <array>
#include <cerrno>

#include "base/text.hpp"
#include "input/filter.hpp"

namespace lexcore {
namespace {

using namespace std::string_view_literals;

class IconvFilter final : public LookaheadFilter {
 public:
  explicit IconvFilter(const std::string& encoding) : encoding_(encoding) {
    // glibc knows Latin-1 by its other spellings only.
    converter_ =
        iconv_open("UTF-8", lowercase(encoding) == "latin-1" ? "LATIN1" : encoding.c_str());
    if (reinterpret_cast<intptr_t>(converter_) == -1) {
      fail_usage("{} is unknown; iconv -l lists the names", option("encoding", encoding));
    }
  }
  ~IconvFilter() override { iconv_close(converter_); }

 private:
  static constexpr u64 kPiece = 32 * kKiB;

  u64 produce(char* data, u64 bytes) override {
    while (given_ == converted_.size()) {
      if (!convert_more()) return 0;
    }
    const u64 count = converted_.copy(data, bytes, given_);
    given_ += count;
    return count;
  }

  bool convert_more() {
    const std::string_view piece = upcoming(kPiece).substr(0, kPiece);
    converted_.resize(4 * kPiece);
    char* in = const_cast<char*>(piece.data());
    char* out = converted_.data();
    size_t in_left = piece.size();
    size_t out_left = converted_.size();
    if (piece.empty()) {
      // Some converters hold a letter back, in case an accent follows it.
      iconv(converter_, nullptr, nullptr, &out, &out_left);
    } else {
      iconv(converter_, &in, &in_left, &out, &out_left);
      if (in_left == piece.size()) {
        throw StreamError(
            fmt::format("the text is cut off, or is not {}; {} names another encoding", encoding_,
                        option("encoding")));
      }
    }
    pass(piece.size() - in_left);
    converted_.resize(converted_.size() - out_left);
    given_ = 0;
    return !piece.empty() || !converted_.empty();
  }

  std::string encoding_;
  iconv_t converter_;
  std::string converted_;
  u64 given_ = 0;
};

/// Whether the bytes at `low` and `1 - low` in each pair are mostly printable ASCII and zero.
bool is_bare_utf16(std::string_view head, size_t low) {
  u64 ascii = 0;
  for (size_t i = 0; i + 1 < head.size(); i += 2) {
    const char c = head[i + low];
    if (head[i + 1 - low] != 0) continue;
    if (static_cast<u8>(c) < 0x20 && !is_blank(c) && !is_line_end(c)) return false;
    ++ascii;
  }
  return ascii > 0 && ascii * 8 >= head.size();
}

/// The encoding that an XML declaration names, unless its own spelling belies that.
std::string declared_encoding(std::string_view head) {
  constexpr std::string_view kKey = "encoding=";
  if (!head.starts_with("<?xml")) return "UTF-8";
  head = head.substr(0, head.find("?>"));
  const size_t key = head.find(kKey);
  if (key == std::string_view::npos || key + kKey.size() >= head.size()) return "UTF-8";
  const std::string_view name = head.substr(key + kKey.size() + 1);
  const std::string lower = lowercase(name.substr(0, name.find_first_of("'\"")));
  const bool is_name = std::all_of(lower.begin(), lower.end(), [](char c) {
    return std::isalnum(static_cast<u8>(c)) != 0 || c == '-' || c == '_';
  });
  return is_name && !lower.empty() && !lower.starts_with("utf") ? lower : "UTF-8";
}

}  // namespace

std::string encoding_of(Source& source) {
  const std::string_view head = source.peek(512);
  constexpr std::array<std::pair<std::string_view, const char*>, 4> kMarks{{
      {"\xff\xfe\0\0"sv, "UTF-32LE"},
      {"\0\0\xfe\xff"sv, "UTF-32BE"},
      {"\xff\xfe", "UTF-16LE"},
      {"\xfe\xff", "UTF-16BE"},
  }};
  for (const auto& [mark, name] : kMarks) {
    if (head.starts_with(mark)) return name;
  }
  if (is_bare_utf16(head, 0)) return "UTF-16LE";
  return is_bare_utf16(head, 1) ? "UTF-16BE" : "UTF-8";
}

std::string choose_encoding(Source& source, const std::string& wanted) {
  std::string shown = encoding_of(source);
  if (shown != "UTF-8" || source.peek(kByteOrderMark.size()) == kByteOrderMark) return shown;
  return wanted.empty() ? declared_encoding(source.peek(256)) : wanted;
}

Source to_utf8(Source source, const std::string& encoding) {
  const std::string lower = lowercase(encoding);
  if (lower != "utf-8" && lower != "utf8") {
    source = filtered(std::move(source), std::make_shared<IconvFilter>(encoding));
  }
  while (source.peek(kByteOrderMark.size()) == kByteOrderMark) source.skip(kByteOrderMark.size());
  return source;
}

bool is_utf8(std::string_view text) { return utf8::is_valid(text.begin(), text.end()); }

}  // namespace lexcore
