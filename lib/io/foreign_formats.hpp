// Formats that we do not read. Each is refused by name, with a way to convert it.
#pragma once

#include "io/document.hpp"

namespace limbwise::detail {

// Archives and binary formats, by their first bytes.
void refuse_foreign_bytes(const Document& document, std::string_view bytes);

// Text formats that could otherwise be misread as a table or an edge list.
void refuse_foreign_text(const Document& document);

}  // namespace limbwise::detail
