#include "report/markup.hpp"

#include <fmt/format.h>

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

}  // namespace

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

std::string html_text(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
      safe += c;
    } else {
      safe += "&#" + std::to_string(c) + ";";
    }
  }
  return safe;
}

std::string grouped(u64 number) {
  std::string digits = std::to_string(number);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string diameter_text(const Bounds<double>& diameter) {
  if (std::isinf(diameter.lower)) return "not connected";
  return diameter.is_exact() ? fmt::format("{}", diameter.lower)
                             : fmt::format("{} to {}", diameter.lower, diameter.upper);
}

std::string conductance_text(std::optional<double> conductance) {
  return conductance ? fmt::format("{:.3f}", *conductance) : "none";
}

std::string section(std::string_view id, std::string_view title, std::string_view note,
                    std::string_view body) {
  return fmt::format("<section id=\"{}\"><h2>{}</h2><p>{}</p>\n{}</section>\n", id, title, note,
                     body);
}

std::string nothing_to_draw(std::string_view reason) {
  return fmt::format("<p class=\"empty\">{}</p>", reason);
}

std::string png_url(std::span<const u8> pixels, u32 side, std::span<const u32> colours) {
  std::string palette;
  for (const u32 colour : colours) palette += big_endian(colour).substr(1);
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
