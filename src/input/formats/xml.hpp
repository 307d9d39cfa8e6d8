// XML as a stream of elements. Nothing outside the file is ever read, and the expansion of
// entities, the nesting and the parser's memory are limited.
#pragma once

#include "input/formats/readers.hpp"

namespace lexcore {

struct XmlElement {
  std::string_view name;    ///< Without any namespace prefix, as is `parent`.
  std::string_view parent;  ///< Empty for the root.
  const char** attributes;  ///< Names and values in turn, then null.
  Place place;

  [[nodiscard]] std::optional<std::string_view> find(std::string_view attribute) const;
  /// Fails if the element lacks it.
  [[nodiscard]] std::string_view require(std::string_view attribute) const;
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  /// Returns whether end() is to get the element's text. That leaves out the text of its children,
  /// and if it has any, the blanks at both ends.
  virtual bool start(const XmlElement& element) = 0;
  virtual void end(std::string_view name, std::string_view parent, std::string_view text) = 0;
};

/// An element's text without the blanks and line ends around it.
std::string_view bare_value(std::string_view text);

/// Whether the head is that of an XML document with this root element.
bool has_xml_root(const Clues& clues, std::string_view root);

/// Parses UTF-8, whatever encoding the document declares. Fails unless its root is `root`.
void parse_xml(Reading& reading, std::string_view root, XmlHandler& handler);

}  // namespace lexcore
