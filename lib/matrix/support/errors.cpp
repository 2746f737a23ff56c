// The checks and messages that the matrix templates share.
#include <limbwise/detail/matrix_operands.hpp>

#include "runtime/huge_pages.hpp"

#include <stdexcept>
#include <string>

namespace limbwise::detail {
namespace {

using std::to_string;

std::string text_of(Shape shape) { return to_string(shape.rows) + "x" + to_string(shape.cols); }

std::string position(std::size_t row, std::size_t col) { return "(" + to_string(row) + ", " + to_string(col) + ")"; }

}  // namespace

std::size_t entry_count(Shape shape) {
    std::size_t count = 0;
    if (__builtin_mul_overflow(shape.rows, shape.cols, &count) || count > max_matrix_entries) {
        throw std::length_error{"a " + text_of(shape) + " matrix would have more than " +
                                to_string(max_matrix_entries) + " entries"};
    }
    return count;
}

void prepare_matrix_memory(void* memory, std::size_t bytes) noexcept { prefer_huge_pages(memory, bytes); }

void throw_short_stride(std::size_t cols, std::size_t row_stride) {
    throw std::invalid_argument{"a row stride of " + to_string(row_stride) + " is too short for " + to_string(cols) +
                                " columns"};
}

void throw_outside(Shape matrix, std::size_t row, std::size_t col, Shape block) {
    const std::string what = block == Shape{1, 1} ? "entry " : "a " + text_of(block) + " block at ";
    throw std::out_of_range{what + position(row, col) + " is not within a " + text_of(matrix) + " matrix"};
}

void throw_ragged(std::size_t row, std::size_t length, std::size_t first_length) {
    throw std::invalid_argument{"row " + to_string(row) + " has length " + to_string(length) +
                                ", but row 0 has length " + to_string(first_length)};
}

void throw_mismatch(const char* verb, Shape a, Shape b) {
    throw std::invalid_argument{std::string{"cannot "} + verb + " matrices of shapes " + text_of(a) + " and " +
                                text_of(b)};
}

void throw_wrong_output(Shape out, Shape product) {
    throw std::invalid_argument{"the output is " + text_of(out) + ", but the product is " + text_of(product)};
}

void throw_not_square(const char* what, Shape shape) {
    throw std::invalid_argument{std::string{"a "} + what + " needs a square matrix, not a " + text_of(shape) + " one"};
}

void throw_multimodular_ring() {
    throw std::invalid_argument{"the multimodular algorithm needs built-in integers or BigInt as entries"};
}

void throw_entry_overflow(const char* what, std::size_t row, std::size_t col, std::size_t bits) {
    const std::string target = bits == 0 ? "the type asked for" : to_string(bits) + " bits";
    throw std::overflow_error{"entry " + position(row, col) + " of the " + what + " does not fit in " + target};
}

void throw_trace_overflow(std::size_t bits) {
    throw std::overflow_error{"the trace does not fit in " + to_string(bits) + " bits"};
}

}  // namespace limbwise::detail
