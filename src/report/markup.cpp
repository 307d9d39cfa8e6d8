#include "report/markup.hpp"

#include <boost/crc.hpp>
#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/zlib.hpp>
#include <boost/iostreams/filtering_stream.hpp>

namespace lexcore {
namespace {

std::string big_endian(u64 value) {
  std::string bytes;
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(value >> shift);
  return bytes;
}

std::string png_chunk(const std::string& type, const std::string& data) {
  const std::string body = type + data;
  boost::crc_32_type crc;
  crc.process_bytes(body.data(), body.size());
  return big_endian(data.size()) + body + big_endian(crc.checksum());
}

std::string deflated(const std::string& data) {
  namespace io = boost::iostreams;
  std::string packed;
  io::filtering_ostream stream;
  stream.push(io::zlib_compressor());
  stream.push(io::back_inserter(packed));
  stream << data;
  stream.reset();
  return packed;
}

std::string base64(std::string_view data) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (size_t i = 0; i < data.size(); i += 3) {
    const std::string_view group = data.substr(i, 3);
    u32 bits = 0;
    for (size_t k = 0; k < group.size(); ++k)
      bits |= u32{static_cast<u8>(group[k])} << (16 - 8 * k);
    for (size_t k = 0; k < 4; ++k)
      text += k <= group.size() ? kDigits[bits >> (18 - 6 * k) & 63] : '=';
  }
  return text;
}

}  // namespace

std::string html_text(std::string_view text, size_t most_bytes) {
  size_t end = std::min(text.size(), most_bytes);
  while (end > 0 && end < text.size() && (static_cast<u8>(text[end]) & 0xc0) == 0x80) --end;
  std::string safe;
  for (const char c : text.substr(0, end)) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
      safe += c;
    } else {
      safe += "&#" + std::to_string(c) + ";";
    }
  }
  return end < text.size() ? safe + "…" : safe;
}

std::string grouped(u64 number) {
  std::string digits = std::to_string(number);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string png_url(std::span<const u8> pixels, u32 side) {
  std::string palette;
  for (int shade = 0; shade < 256; ++shade) {
    for (const int darkest : {8, 48, 107})
      palette += static_cast<char>(255 - (255 - darkest) * shade / 255);
  }
  std::string rows;
  for (u64 i = 0; i < pixels.size(); ++i) {
    if (i % side == 0) rows += '\0';  // No filter.
    rows += static_cast<char>(pixels[i]);
  }
  const std::string eight_bit_palette("\x08\x03\0\0\0", 5);
  return "data:image/png;base64," +
         base64("\x89PNG\r\n\x1a\n" +
                png_chunk("IHDR", big_endian(side) + big_endian(side) + eight_bit_palette) +
                png_chunk("PLTE", palette) + png_chunk("IDAT", deflated(rows)) +
                png_chunk("IEND", ""));
}

}  // namespace lexcore
