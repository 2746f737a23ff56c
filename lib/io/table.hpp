// Text in rows and cells, before anything is known of what they mean.
#pragma once

#include "io/cells.hpp"
#include "io/numeral.hpp"

#include <span>

namespace limbwise::detail {

using RowSpan = std::span<const std::string_view>;

// What `(0, 1)` means: a row of two cells, or one cell that is a tuple.
enum class Parentheses { around_rows, around_cells };

// Delimited text or nested brackets, with the delimiter and the notation of numbers worked out from the content.
class Table {
public:
    explicit Table(const Document& document, Parentheses parentheses = Parentheses::around_rows);

    // From now on, any run of delimiters of any kind ends a cell.
    void split_at_any_delimiter() noexcept { mixes_delimiters_ = true; }

    [[nodiscard]] const Document& document() const noexcept { return document_; }
    [[nodiscard]] RowSpan rows() const noexcept { return rows_; }
    [[nodiscard]] char delimiter() const noexcept { return delimiter_; }
    [[nodiscard]] bool in_brackets() const noexcept { return in_brackets_; }

    // The notation's decimal mark is `automatic` if the content does not show which it is.
    [[nodiscard]] Notation notation() const noexcept { return notation_; }

    // The first rows. The table's properties are guessed from them, and checked on the rest.
    [[nodiscard]] RowSpan sample() const noexcept { return rows().first(std::min<std::size_t>(rows_.size(), 64)); }

    // The commonest number of cells in the sample's rows.
    [[nodiscard]] std::size_t usual_width() const;

    [[nodiscard]] bool all_have_width(RowSpan rows, std::size_t width) const;

    // How many of the file's columns come before the first cell that split() gives.
    [[nodiscard]] std::size_t skipped_columns() const noexcept { return margin_ + document_.options().skip_columns; }

    // Splits a row, leaving out the empty columns at the left and the columns that the options skip.
    void split(std::string_view row, Cells& cells) const;
    [[nodiscard]] Cells cells_of(std::string_view row) const;

private:
    void find_delimiter();
    void find_margin();
    [[nodiscard]] DecimalMark find_decimal_mark() const;

    const Document& document_;
    Rows rows_;
    bool in_brackets_ = false;
    char delimiter_ = blanks;
    bool mixes_delimiters_ = false;
    std::size_t margin_ = 0;  // the number of empty columns at the left
    Notation notation_;
};

// The insides of the innermost brackets, if the text is a matrix in brackets.
[[nodiscard]] std::optional<Rows> bracketed_rows(const Document& document, std::string_view text);

}  // namespace limbwise::detail
