/// \file
/// Reading and writing matrices and graphs.
///
/// The manual's page `docs/formats.md` describes the formats. Any function here may throw std::bad_alloc.
#pragma once

#include <limbwise/detail/read_error.hpp>
#include <limbwise/graph.hpp>
#include <limbwise/matrix.hpp>

#include <concepts>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace limbwise {
namespace detail {
template <class T>
concept FileEntry = std::same_as<T, std::int64_t> || std::same_as<T, BigInt>;
}  // namespace detail

/// The format of an input file.
enum class Format {
    automatic,          ///< Recognised from the content.
    table,              ///< A matrix as delimited text or in nested brackets.
    edges,              ///< An edge list. Read as a matrix, any graph yields its adjacency matrix.
    mtx,                ///< Matrix Market.
    npy,                ///< NumPy's `.npy`.
    dimacs,             ///< A DIMACS graph.
    metis,              ///< A METIS graph.
    adjlist,            ///< An adjacency list: each row holds a vertex and its neighbours.
    multiline_adjlist,  ///< A vertex and its degree, and then a row for each neighbour.
    bipartite,          ///< An edge list in which each of the two columns has its own ids.
    sms,                ///< The sparse triples of LinBox.
    shaped,             ///< The numbers of rows and columns, and then the entries: 4ti2, LattE, FLINT.
};

/// The character that starts a fraction in a text file. The other one may separate thousands.
enum class DecimalMark {
    automatic,  ///< Inferred from the cells.
    point,      ///< `1,234.0` is 1234.
    comma,      ///< `1.234,0` is 1234.
};

/// Decides what a file leaves ambiguous, and receives remarks about it. The defaults suit most files.
struct ReadOptions {
    Format format = Format::automatic;                  ///< The format to read the file as.
    std::size_t skip_rows = 0;                          ///< The number of lines to skip at the start of a text.
    std::function<void(std::string_view)> remark{};     ///< Called with a note on anything skipped, merged or doubtful.
    std::size_t skip_columns = 0;                       ///< The number of cells to skip at the start of each row.
    DecimalMark decimal_mark = DecimalMark::automatic;  ///< The character that starts a fraction.
    /// The column of an edge list that holds each edge's first end: a heading, or a number counted from 1. Set both
    /// this and to_column, or neither.
    std::string from_column{};
    /// The column that holds each edge's second end, named as from_column is.
    std::string to_column{};
};

/// Reads a matrix from a file in any Format, compressed by gzip or not. T is std::int64_t or BigInt. The cost is linear
/// in the sizes of the file and the matrix, plus that of parsing any long entries. Throws ReadError for any fault in
/// the file, including an entry that does not fit T.
template <detail::FileEntry T>
[[nodiscard]] LIMBWISE_API Matrix<T> read_matrix(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads a matrix from a stream, to its end. The formats, cost and exceptions are those for a file.
template <detail::FileEntry T>
[[nodiscard]] LIMBWISE_API Matrix<T> read_matrix(std::istream& in, const ReadOptions& options = {});

/// Reads a graph from a file in any graph Format, or from a square matrix, whose weights are ignored. The cost is that
/// of parsing the file and sorting its ids and edges. Throws ReadError for any fault in the file.
[[nodiscard]] LIMBWISE_API Graph read_graph(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads a graph from a stream, to its end. The formats, cost and exceptions are those for a file.
[[nodiscard]] LIMBWISE_API Graph read_graph(std::istream& in, const ReadOptions& options = {});

/// The format of a written matrix.
enum class OutputFormat {
    csv,   ///< Comma-separated values, without a header.
    tsv,   ///< Tab-separated values, without a header.
    mtx,   ///< Matrix Market, as `array integer general`.
    json,  ///< Nested JSON arrays of numbers.
    npy,   ///< NumPy's `.npy`, with `int64` entries in row-major order.
};

/// Writes a matrix to a file, in the OutputFormat that the extension names, or as CSV if it names none. A further ".gz"
/// compresses it. An existing file is replaced only by a complete result. The cost is that of BigInt::to_string() for
/// each entry.
///
/// Throws std::system_error if writing fails, std::invalid_argument for an empty shape that the format cannot hold, and
/// std::overflow_error for an entry too long for `.npy`.
template <detail::FileEntry T>
LIMBWISE_API void write_matrix(const std::filesystem::path& file, const Matrix<T>& matrix);

/// Writes a matrix to a stream, uncompressed, and flushes it. The cost and exceptions are those for a file.
template <detail::FileEntry T>
LIMBWISE_API void write_matrix(std::ostream& out, const Matrix<T>& matrix, OutputFormat format = OutputFormat::csv);

}  // namespace limbwise
