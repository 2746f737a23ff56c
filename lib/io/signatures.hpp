// Recognising a format by its signature: a banner, a header line or a comment in the first lines of a text.
#pragma once

#include "io/cells.hpp"

namespace limbwise::detail {

// Removes the blank lines and comments at the start of `text`, and gives the comments without their '#' or '%'.
Rows take_leading_comments(std::string_view& text);

// Removes blank lines and comments, including those of DIMACS, and the next line from `text`. Returns that line, which
// is empty only if there is none.
std::string_view take_dimacs_line(std::string_view& text) noexcept;

// The comments above the first line of data, even those that the options skip.
[[nodiscard]] Rows leading_comments(const Document& document);

// The format whose signature the text has, unless the options ask for a reading that ignores that signature.
[[nodiscard]] std::optional<Format> format_by_signature(std::string_view text, const ReadOptions& options);

// Whether the comments are those that networkx puts above an adjacency list.
[[nodiscard]] bool has_networkx_header(const Document& document);

// Whether the options say which columns hold the ends of the edges.
[[nodiscard]] inline bool names_edge_columns(const ReadOptions& options) noexcept {
    return !options.from_column.empty() || !options.to_column.empty();
}

}  // namespace limbwise::detail
