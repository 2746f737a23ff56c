// Where a reader puts the entries of a matrix.
#pragma once

#include "graph/graph_data.hpp"
#include "io/numeral.hpp"

#include <variant>

namespace limbwise::detail {

// In words if every entry fits one.
using ExactMatrix = std::variant<Matrix<std::int64_t>, Matrix<BigInt>>;

// A matrix of zeros, to which entries are added. Places are for messages.
class MatrixSink {
public:
    MatrixSink(const MatrixSink&) = delete;
    MatrixSink& operator=(const MatrixSink&) = delete;

    // Whether all that matters of an entry is if it is zero. It need not be whole then.
    [[nodiscard]] virtual bool wants_structure() const noexcept = 0;

    // Call this only once the file is known to be long enough for what it promises.
    virtual void start(std::uint64_t rows, std::uint64_t cols, std::string_view place) = 0;

    virtual void add(std::size_t row, std::size_t col, std::int64_t value, std::string_view place) = 0;
    virtual void add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) = 0;

protected:
    MatrixSink() = default;
    ~MatrixSink() = default;
};

enum class EntryType { word, big, narrowest };

class DenseSink final : public MatrixSink {
public:
    DenseSink(const Document& document, EntryType type) noexcept : document_{document}, type_{type} {}

    [[nodiscard]] bool wants_structure() const noexcept override { return false; }
    void start(std::uint64_t rows, std::uint64_t cols, std::string_view place) override;
    void add(std::size_t row, std::size_t col, std::int64_t value, std::string_view place) override;
    void add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) override;

    [[nodiscard]] ExactMatrix take() noexcept { return std::move(matrix_); }

private:
    const Document& document_;
    EntryType type_;
    ExactMatrix matrix_;
};

// Takes a square matrix as a graph.
class AdjacencySink final : public MatrixSink {
public:
    AdjacencySink(const Document& document, std::size_t first_id) noexcept : document_{document}, ids_{first_id, 0} {}

    [[nodiscard]] bool wants_structure() const noexcept override { return true; }
    void start(std::uint64_t rows, std::uint64_t cols, std::string_view place) override;
    void add(std::size_t row, std::size_t col, std::int64_t value, std::string_view place) override;
    void add(std::size_t row, std::size_t col, const BigInt& value, std::string_view place) override;

    [[nodiscard]] RawGraph take() noexcept { return {ids_, std::move(links_)}; }

private:
    const Document& document_;
    CountedIds ids_;
    std::vector<Link> links_;
};

// Reads cells of text into a sink, and remarks on the first that is doubtful in each way.
class CellReader {
public:
    CellReader(const Document& document, Notation notation, MatrixSink& sink) noexcept
        : document_{document}, notation_{notation}, sink_{sink} {}

    void add(std::size_t row, std::size_t col, std::string_view cell) {
        if (const auto word = parse_integer<std::int64_t>(cell)) return sink_.add(row, col, *word, cell);
        sink_.add(row, col, value_of(cell), cell);
    }

    // For a sink that wants structure, 0 or 1.
    [[nodiscard]] BigInt value_of(std::string_view cell);

private:
    [[nodiscard]] Numeral numeral_of(std::string_view cell) const;

    const Document& document_;
    Notation notation_;
    MatrixSink& sink_;
    bool told_of_thousands_ = false;
    bool told_of_mark_ = false;
    bool told_of_rounding_ = false;
};

void check_entry_limit(const Document& document, std::uint64_t rows, std::uint64_t cols, std::string_view place);

// "2x3"
[[nodiscard]] std::string shape_text(std::uint64_t rows, std::uint64_t cols);

}  // namespace limbwise::detail
