#include "input/formats/entities.hpp"

#include <utf8.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "base/types.hpp"

namespace lexcore {
namespace {

/// HTML's names for the upper half of ISO 8859-1, in the order of their codes.
constexpr char32_t kFirstLatin1 = 0xa0;
constexpr std::array<std::string_view, 96> kLatin1Names{
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",
    "copy",   "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn",
    "sup2",   "sup3",   "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",
    "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde",
    "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave",
    "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde",
    "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",
    "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil",
    "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",   "eth",
    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
    "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};

/// The character that an entity such as "amp", "#228" or "#xe4" stands for.
std::optional<char32_t> entity_character(std::string_view entity) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> kNamed{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [name, character] : kNamed) {
    if (entity == name) return character;
  }
  if (const auto name = std::ranges::find(kLatin1Names, entity); name != kLatin1Names.end()) {
    return kFirstLatin1 + static_cast<char32_t>(name - kLatin1Names.begin());
  }
  if (!entity.starts_with('#')) return std::nullopt;
  const bool is_hex = entity.starts_with("#x");
  u32 code = 0;
  const auto [stop, problem] =
      std::from_chars(entity.begin() + (is_hex ? 2 : 1), entity.end(), code, is_hex ? 16 : 10);
  const bool is_character = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  if (problem != std::errc() || stop != entity.end() || !is_character) return std::nullopt;
  return code;
}

}  // namespace

std::string without_entities(std::string_view text) {
  constexpr size_t kLongestEntity = 10;
  std::string plain;
  while (!text.empty()) {
    const size_t end = text.front() == '&' ? text.substr(0, kLongestEntity).find(';') : text.npos;
    const auto character =
        end == text.npos ? std::nullopt : entity_character(text.substr(1, end - 1));
    if (character) {
      utf8::append(*character, std::back_inserter(plain));
    } else {
      plain += text.front();
    }
    text.remove_prefix(character ? end + 1 : 1);
  }
  return plain;
}

}  // namespace lexcore
