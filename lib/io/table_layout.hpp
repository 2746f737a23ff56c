// Telling a table's numbers from its titles, header and index column.
#pragma once

#include "io/table.hpp"

namespace limbwise::detail {

// What kinds of cell a row has.
struct RowKinds {
    explicit RowKinds(std::span<const std::string_view> cells);

    std::size_t size = 0;
    std::size_t numbers = 0;
    std::size_t words = 0;
    std::size_t missing = 0;
    std::size_t typos = 0;
    CellKind first = CellKind::empty;

    // Words and no numbers: `1,x` and `name,n/a` are damaged data.
    [[nodiscard]] bool is_heading() const noexcept {
        return words != 0 && numbers == 0 && (missing == 0 || words > 1 || first != CellKind::word);
    }

    // Mostly words, and not as wide as the data.
    [[nodiscard]] bool is_title(std::size_t width) const noexcept {
        return size != width && first == CellKind::word && words >= numbers;
    }
};

enum class IndexColumn {
    none,
    marked,     // by the header
    labels,     // words in every row
    ambiguous,  // counts the rows, and the line above may be a title or a header without the index
};

struct TableLayout {
    RowSpan headings;  // titles, then the header
    RowSpan body;
    IndexColumn index = IndexColumn::none;

    [[nodiscard]] std::size_t first_column() const noexcept {
        return index == IndexColumn::marked || index == IndexColumn::labels ? 1 : 0;
    }
};

// A rectangular table of numbers is all body.
[[nodiscard]] TableLayout find_layout(const Table& table);

// Whether the first cells of the first few rows count up from 0 or 1.
[[nodiscard]] bool first_column_counts_up(const Table& table, RowSpan rows);

void remark_on_headings(const Document& document, RowSpan headings);

}  // namespace limbwise::detail
