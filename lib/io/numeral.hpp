// Numbers as people and programs write them, read without rounding.
#pragma once

#include "io/document.hpp"

namespace limbwise::detail {

struct Notation {
    DecimalMark mark = DecimalMark::point;  // the other of point and comma may separate thousands
    bool spaces_separate_thousands = false;
    bool mark_is_presumed = false;  // as the usual one, though nothing in the file shows it
};

// The number digits * 10^exponent.
struct Numeral {
    bool negative = false;
    std::string digits;         // no zero at either end, so empty for zero
    std::int64_t exponent = 0;  // 0 for zero
    bool exponent_too_large = false;
    bool has_thousands = false;
    bool may_have_thousands = false;  // as 1.000 has, if the mark is only presumed
    bool looks_rounded = false;       // as a spreadsheet or a double leaves a long integer

    [[nodiscard]] bool is_whole() const noexcept { return exponent >= 0 && !exponent_too_large; }
    [[nodiscard]] BigInt whole_value() const;
};

// A mark of `automatic` counts as the point.
[[nodiscard]] std::optional<Numeral> parse_numeral(std::string_view text, Notation notation);

// For a cell that may_have_thousands.
void warn_of_presumed_mark(const Document& document, std::string_view cell);

enum class CellKind {
    number,  // in some notation
    word,    // a name or a heading
    empty,
    missing,  // NaN, n/a, #DIV/0!
    typo,     // starts as a number, and goes on as something else
};
[[nodiscard]] CellKind kind_of(std::string_view cell);

// Such as #N/A, which must not pass for a comment.
[[nodiscard]] bool starts_with_spreadsheet_error(std::string_view text) noexcept;

}  // namespace limbwise::detail
