// Where a reader puts the entries of a matrix.
#pragma once

#include "graph/graph_data.hpp"
#include "io/numeral.hpp"

#include <variant>

namespace limbwise::detail {

// A matrix with int64_t entries if they all fit, and otherwise with BigInt entries.
using ExactMatrix = std::variant<Matrix<std::int64_t>, Matrix<BigInt>>;

// A sink starts as a matrix of zeros, and add() adds a value to one entry. Each `place` is only for messages.
class MatrixSink {
public:
    MatrixSink(const MatrixSink&) = delete;
    MatrixSink& operator=(const MatrixSink&) = delete;

    // Whether the sink needs to know only which entries are non-zero. The entries then need not be whole numbers.
    [[nodiscard]] virtual bool wants_only_pattern() const noexcept = 0;

    // Sets the shape, and may allocate for it. So call it only after checking that the file is long enough for that
    // shape.
    virtual void start(std::uint64_t rows, std::uint64_t cols, std::string_view place) = 0;

    virtual void add(std::size_t row, std::size_t col, std::int64_t value, std::string_view place) = 0;
    virtual void add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) = 0;

protected:
    MatrixSink() = default;
    ~MatrixSink() = default;
};

// What a DenseSink stores: int64_t, BigInt, or int64_t until an entry does not fit.
enum class EntryType { word, big, word_if_possible };

class DenseSink final : public MatrixSink {
public:
    DenseSink(const Document& document, EntryType type) noexcept : document_{document}, type_{type} {}

    [[nodiscard]] bool wants_only_pattern() const noexcept override { return false; }
    void start(std::uint64_t rows, std::uint64_t cols, std::string_view place) override;
    void add(std::size_t row, std::size_t col, std::int64_t value, std::string_view place) override;
    void add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) override;

    [[nodiscard]] ExactMatrix take() noexcept { return std::move(matrix_); }

private:
    const Document& document_;
    EntryType type_;
    ExactMatrix matrix_;
};

// Builds a graph from a square matrix, with an edge for each non-zero entry.
class AdjacencySink final : public MatrixSink {
public:
    AdjacencySink(const Document& document, std::size_t first_id) noexcept : document_{document}, ids_{first_id, 0} {}

    [[nodiscard]] bool wants_only_pattern() const noexcept override { return true; }
    void start(std::uint64_t rows, std::uint64_t cols, std::string_view place) override;
    void add(std::size_t row, std::size_t col, std::int64_t value, std::string_view place) override;
    void add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) override;

    [[nodiscard]] RawGraph take() noexcept { return {ids_, std::move(links_)}; }

private:
    const Document& document_;
    CountedIds ids_;
    std::vector<Link> links_;
};

// Reads cells of text into a sink. Each kind of warning is given only for the first cell that deserves it.
class CellReader {
public:
    CellReader(const Document& document, Notation notation, MatrixSink& sink) noexcept
        : document_{document}, notation_{notation}, sink_{sink} {}

    void add(std::size_t row, std::size_t col, std::string_view cell) {
        if (const auto word = parse_integer<std::int64_t>(cell)) return sink_.add(row, col, *word, cell);
        sink_.add(row, col, value_of(cell), cell);
    }

    // If the sink wants only the pattern, the value is 0 or 1.
    [[nodiscard]] BigInt value_of(std::string_view cell);

private:
    [[nodiscard]] Numeral numeral_of(std::string_view cell) const;

    const Document& document_;
    Notation notation_;
    MatrixSink& sink_;
    bool reported_thousands_ = false;
    bool reported_mark_ = false;
    bool reported_rounding_ = false;
};

void check_entry_limit(const Document& document, std::uint64_t rows, std::uint64_t cols, std::string_view place);

// "2x3"
[[nodiscard]] std::string shape_text(std::uint64_t rows, std::uint64_t cols);

}  // namespace limbwise::detail
