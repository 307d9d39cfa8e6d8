// The entities with which GML writes quotes, and characters beyond ASCII.
#pragma once

#include <string>
#include <string_view>

namespace lexcore {

/// Decodes numbered entities, XML's named ones and those of Latin-1 to UTF-8. Any other stays.
std::string without_entities(std::string_view text);

}  // namespace lexcore
