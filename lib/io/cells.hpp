// The one place where text is split: into rows, and a row into cells.
#pragma once

#include "io/document.hpp"

#include <vector>

namespace limbwise::detail {

using Rows = std::vector<std::string_view>;
using Cells = std::vector<std::string_view>;

// The delimiter that stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

// Returns the non-empty rows, without comments. A line end inside double quotes does not end a row. If
// `report_comments` is set, a remark says how many comment lines were skipped.
[[nodiscard]] Rows split_rows(const Document& document, std::string_view text, bool report_comments);

// Replaces `cells` by those of the row, without their blanks and quotes, and without empty ones at the end.
void split_cells(std::string_view row, char delimiter, Cells& cells);

// Every delimiter that a table may have.
inline constexpr std::string_view any_delimiter = " \t,;|";

// Replaces `cells` by the non-empty pieces between any of the delimiters. Quotes have no special meaning.
void split_at_any(std::string_view row, std::string_view delimiters, Cells& cells);

// The length of a tuple such as `(0, 1)` at the start of the text, or 0. A cell is not split inside one.
[[nodiscard]] std::size_t tuple_length(std::string_view text) noexcept;

// A cell's text, in which a doubled quote stands for one.
[[nodiscard]] std::string unescape(std::string_view cell);

}  // namespace limbwise::detail
