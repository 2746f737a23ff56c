#include "io/matrix_sink.hpp"

#include "io/fields.hpp"
#include "io/limits.hpp"

#include <cassert>
#include <utility>

namespace limbwise::detail {

std::string shape_text(std::uint64_t rows, std::uint64_t cols) {
    return std::to_string(rows) + 'x' + std::to_string(cols);
}

void check_entry_limit(const Document& document, std::uint64_t rows, std::uint64_t cols, std::string_view place) {
    if (std::max(rows, cols) <= max_matrix_entries && UInt128{rows} * cols <= max_matrix_entries) return;
    document.fail(place, "a " + shape_text(rows, cols) + " matrix passes the limit of " +
                             std::to_string(max_matrix_entries) + " entries");
}

void DenseSink::start(std::uint64_t rows, std::uint64_t cols, std::string_view place) {
    check_entry_limit(document_, rows, cols, place);
    if (type_ == EntryType::big) {
        matrix_ = Matrix<BigInt>(rows, cols);
    } else {
        matrix_ = Matrix<std::int64_t>(rows, cols);
    }
}

void DenseSink::add(std::size_t row, std::size_t col, std::int64_t value, std::string_view place) {
    auto* const words = std::get_if<Matrix<std::int64_t>>(&matrix_);
    std::int64_t sum = 0;
    if (words == nullptr || __builtin_add_overflow((*words)(row, col), value, &sum)) {
        return add(row, col, BigInt{value}, place);
    }
    (*words)(row, col) = sum;
}

void DenseSink::add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) {
    if (auto* const words = std::get_if<Matrix<std::int64_t>>(&matrix_)) {
        const BigInt sum = value + (*words)(row, col);
        if (sum.fits<std::int64_t>()) {
            (*words)(row, col) = sum.to<std::int64_t>();
            return;
        }
        if (type_ == EntryType::word) {
            document_.fail(place, quote(sum.to_string()) + " does not fit int64_t; read the matrix as BigInt");
        }
        matrix_ = Matrix<BigInt>(*words);
    }
    std::get<Matrix<BigInt>>(matrix_)(row, col) += value;
}

void AdjacencySink::start(std::uint64_t rows, std::uint64_t cols, std::string_view place) {
    if (rows != cols) {
        document_.fail(place, "an adjacency matrix must be square, and this is " + shape_text(rows, cols));
    }
    check_vertex_limit(document_, rows, place);
    ids_.count = rows;
}

void AdjacencySink::add(std::size_t row, std::size_t col, std::int64_t value, std::string_view /*place*/) {
    assert(row < ids_.count && col < ids_.count);
    if (value != 0) links_.push_back({static_cast<Vertex>(row), static_cast<Vertex>(col)});
}

void AdjacencySink::add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) {
    add(row, col, std::int64_t{value.sign()}, place);
}

Numeral CellReader::numeral_of(std::string_view cell) const {
    if (cell.empty()) document_.fail(cell, "a cell is empty");
    std::optional<Numeral> numeral = parse_numeral(cell, notation_);
    if (!numeral) document_.fail(cell, quote(cell) + " is not a number");
    const bool has_mark = contains(cell, ',') || contains(cell, '.');
    if (notation_.mark == DecimalMark::automatic && has_mark && !sink_.wants_only_pattern()) {
        document_.fail(cell, quote(cell) +
                                 " is ambiguous, with either a decimal mark or a thousands separator; "
                                 "say --decimal-mark point or --decimal-mark comma");
    }
    if (numeral->exponent_too_large) {
        document_.fail(cell,
                       "the exponent of " + quote(cell) + " passes the limit of " + std::to_string(max_cell_exponent));
    }
    return std::move(*numeral);
}

BigInt CellReader::value_of(std::string_view cell) {
    const Numeral numeral = numeral_of(cell);
    if (sink_.wants_only_pattern()) return numeral.digits.empty() ? 0 : 1;
    if (numeral.may_have_thousands && !std::exchange(reported_mark_, true)) warn_of_assumed_mark(document_, cell);
    if (!numeral.is_whole()) document_.fail(cell, quote(cell) + " is not a whole number");

    if (numeral.has_thousands && !std::exchange(reported_thousands_, true)) {
        document_.remark(cell, quote(cell) + " and its like are read as having thousands separators");
    }
    if (numeral.looks_rounded && !std::exchange(reported_rounding_, true)) {
        document_.remark(
            cell, "warning: " + quote(cell) + " is read as written, but digits were probably lost when it was saved");
    }
    return numeral.whole_value();
}

}  // namespace limbwise::detail
