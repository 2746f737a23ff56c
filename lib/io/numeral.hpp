// Numbers as people and programs write them, read without rounding.
#pragma once

#include "io/document.hpp"

namespace limbwise::detail {

struct Notation {
    DecimalMark mark = DecimalMark::point;  // the other of point and comma may separate thousands
    bool spaces_separate_thousands = false;
    bool mark_is_assumed = false;  // nothing in the file shows which mark it uses
};

// The number digits * 10^exponent.
struct Numeral {
    bool negative = false;
    std::string digits;         // no zero at either end, so empty for zero
    std::int64_t exponent = 0;  // 0 for zero
    bool exponent_too_large = false;
    bool has_thousands = false;
    bool may_have_thousands = false;  // such as 1.000, if the decimal mark is only assumed
    bool looks_rounded = false;       // like a long integer that a spreadsheet or a double has rounded

    [[nodiscard]] bool is_whole() const noexcept { return exponent >= 0 && !exponent_too_large; }
    [[nodiscard]] BigInt whole_value() const;
};

// A mark of `automatic` counts as the point.
[[nodiscard]] std::optional<Numeral> parse_numeral(std::string_view text, Notation notation);

// For a cell that may_have_thousands.
void warn_of_assumed_mark(const Document& document, std::string_view cell);

enum class CellKind {
    number,  // in some notation
    word,    // a name or a heading
    empty,
    missing,  // NaN, n/a, #DIV/0!
    typo,     // starts as a number, and goes on as something else
};
[[nodiscard]] CellKind kind_of(std::string_view cell);

// Whether the text starts with an error value such as #N/A, which must not be taken for a comment.
[[nodiscard]] bool starts_with_spreadsheet_error(std::string_view text) noexcept;

}  // namespace limbwise::detail
