// Operands: a file, "-" for standard input, or a literal number or matrix on the command line.
#pragma once

#include "command.hpp"

#include "io/matrix_sink.hpp"

namespace limbwise::cli {

using detail::ExactMatrix;
using WordMatrix = Matrix<std::int64_t>;

// The operand's value if it is an integer, perhaps with a 0x, 0o or 0b prefix. Such an operand is never taken for a
// file's name: write ./7 for a file called 7.
[[nodiscard]] std::optional<BigInt> literal_integer(const std::string& operand);

// Declares the options that say how to read an operand, and reads operands accordingly.
class Input {
public:
    void declare(Parameters& parameters);

    [[nodiscard]] ExactMatrix matrix(const std::string& operand, Console& console) const;
    [[nodiscard]] ExactMatrix numbers(const std::string& operand, Console& console) const;  // in any shape
    [[nodiscard]] Graph graph(const std::string& operand, Console& console) const;

private:
    [[nodiscard]] detail::Document open(const std::string& operand, Console& console) const;

    ReadOptions options_;
    std::string edge_columns_;
};

// Converts the matrix to BigInt entries in place, if it has int64_t entries, and returns it.
const Matrix<BigInt>& to_big_entries(ExactMatrix& matrix);

[[nodiscard]] detail::Shape shape_of(const ExactMatrix& matrix);

}  // namespace limbwise::cli
