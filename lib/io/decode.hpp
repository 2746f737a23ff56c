#pragma once

#include "io/document.hpp"

namespace limbwise::detail {

// Turns text in UTF-8, UTF-16, UTF-32 or a legacy code page into valid UTF-8 without byte-order marks, whose lines end
// in '\n'. Remarks and failures go to `document`.
void decode_text(std::string& bytes, const Document& document);

}  // namespace limbwise::detail
