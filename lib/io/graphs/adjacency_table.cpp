// Adjacency matrices as plain tables, and telling them from edge lists.

#include "io/graphs/edge_columns.hpp"
#include "io/graphs/readers.hpp"
#include "io/readers.hpp"
#include "io/shaped.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

constexpr std::string_view either_flag =
    "say --input-format table for a matrix, or --input-format edges for a list of edges";

// A sample of a table: those of its first 16 rows that hold only numbers, and as many as the first such row.
class TopRows {
public:
    TopRows(const Table& table, const TableLayout& layout) {
        for (const std::string_view row : layout.body.first(std::min<std::size_t>(layout.body.size(), 16))) {
            Cells cells = table.cells_of(row);
            if (layout.first_column() != 0 && !cells.empty()) cells.erase(cells.begin());
            if (RowKinds{cells}.numbers != cells.size() || (!rows_.empty() && cells.size() != cols())) continue;
            rows_.push_back(std::move(cells));
        }
    }

    [[nodiscard]] std::size_t rows() const noexcept { return rows_.size(); }
    [[nodiscard]] std::size_t cols() const noexcept { return rows_.empty() ? 0 : rows_.front().size(); }

    [[nodiscard]] bool is_binary() const {
        return all([&](std::size_t i, std::size_t j) { return is_zero(i, j) || is_one(i, j); });
    }
    [[nodiscard]] bool has_zero_diagonal() const {
        return all([&](std::size_t i, std::size_t j) { return i != j || is_zero(i, j); });
    }
    [[nodiscard]] bool is_symmetric() const {
        assert(rows() == cols());
        return all([&](std::size_t i, std::size_t j) { return rows_[i][j] == rows_[j][i]; });
    }

    [[nodiscard]] bool has_zero() const {
        return !all([&](std::size_t i, std::size_t j) { return !is_zero(i, j); });
    }
    // Whether the first row and the first column both number the others.
    [[nodiscard]] bool has_numbered_border() const {
        assert(cols() >= 2);
        const std::size_t first = parse_integer<std::size_t>(rows_[0][1]).value_or(0);
        return first <= 1 && all([&](std::size_t i, std::size_t j) {
                   return (i == 0) == (j == 0) || parse_integer<std::size_t>(rows_[i][j]) == first + i + j - 1;
               });
    }
    // For a small square table.
    [[nodiscard]] bool looks_like_matrix() const {
        return is_binary() || has_zero_diagonal() || (cols() > 2 && is_symmetric());
    }

private:
    [[nodiscard]] bool all(auto holds) const {
        bool so_far = true;
        for_each_index({rows(), cols()}, [&](std::size_t i, std::size_t j) { so_far = so_far && holds(i, j); });
        return so_far;
    }
    [[nodiscard]] bool is_zero(std::size_t i, std::size_t j) const {
        const std::optional<Numeral> numeral = parse_numeral(rows_[i][j], {});
        return numeral && numeral->digits.empty();
    }
    [[nodiscard]] bool is_one(std::size_t i, std::size_t j) const {
        const std::optional<Numeral> numeral = parse_numeral(rows_[i][j], {});
        return numeral && numeral->digits == "1" && numeral->exponent == 0;
    }

    std::vector<Cells> rows_;
};

// A large square table is read as a matrix whatever it holds. This warns if its content suggests another reading.
void warn_of_odd_square_table(const Table& table, const TableLayout& layout, const TopRows& top) {
    const Document& document = table.document();
    if (top.cols() < 4 || top.rows() < 4 || !layout.headings.empty() || layout.first_column() != 0) return;
    if (top.has_numbered_border()) {
        document.remark(layout.body.front(),
                        "warning: the first row and column are read as weights; if they number the vertices, say " +
                            document.option_to_skip(layout.body.front()) + " --skip-columns 1");
    } else if (top.cols() > widest_edge_list && top.rows() == top.cols() && !top.has_zero() && !top.is_symmetric()) {
        document.remark("warning: this square table has no zeros, and is read as the matrix of a complete graph; " +
                        std::string{either_flag});
    }
}

}  // namespace

bool is_adjacency_matrix(const Table& table, const TableLayout& layout) {
    const Document& document = table.document();
    const TopRows top{table, layout};
    const std::size_t rows = layout.body.size();
    const std::size_t cols = top.cols();
    if (cols == 0 || (cols <= 2 && rows != cols) || find_edge_columns(table).named) return false;

    if (rows != cols) {
        if (cols <= widest_edge_list && (rows == 1 || !top.is_binary())) return false;
        document.fail(layout.body.front(), "a " + shape_text(rows, cols) +
                                               " table is not square, so it is no adjacency "
                                               "matrix; if its rows are edges, say --input-format edges" +
                                               (rows == 2 ? ", and if its columns are, transpose it" : ""));
    }
    warn_of_odd_square_table(table, layout, top);
    if (cols > widest_edge_list || (cols == 1 && layout.first_column() == 0)) return true;
    if (top.rows() != rows) return top.is_binary() && cols > 2;  // damaged, either way

    const bool likely = top.looks_like_matrix();
    const bool is_konect = document.content().starts_with('%');
    if (!likely && cols == widest_edge_list && !is_konect) {
        document.fail(layout.body.front(), "this 4x4 table is ambiguous; " + std::string{either_flag});
    }
    document.remark("this " + shape_text(rows, cols) + " table is read as " +
                    (likely ? "an adjacency matrix; " : "a list of edges; ") + std::string{either_flag});
    return likely;
}

bool is_shaped_adjacency_matrix(const Table& table, const TableLayout& layout) {
    if (is_square_on_one_line(table, layout.body)) return true;
    if (table.in_brackets() || layout.body.size() < 3) return false;
    const Cells shape = table.cells_of(layout.body.front());
    if (shape.size() != 2 || shape[0] != shape[1]) return false;
    // `3 3` above three weighted edges counts the vertices and the edges.
    const TopRows top{table, {{}, layout.body.subspan(1)}};
    if (top.cols() <= 2 || parse_integer<std::size_t>(shape[1]) != top.cols()) return false;
    return top.cols() > widest_edge_list || top.is_binary() || (top.rows() == top.cols() && top.looks_like_matrix());
}

// Vertices take their names from the index column, or else from a header.
RawGraph read_adjacency_table(const Table& table, const TableLayout& layout) {
    AdjacencySink sink{table.document(), 0};
    read_table(table, layout, sink);
    RawGraph graph = sink.take();

    Cells names;
    if (layout.first_column() != 0) {
        for (const std::string_view row : layout.body) names.push_back(table.cells_of(row).front());
    } else if (!layout.headings.empty()) {
        names = table.cells_of(layout.headings.back());
    }
    if (names.empty() || names.size() != layout.body.size()) return graph;
    std::vector<std::string> labels;
    for (const std::string_view name : names) labels.push_back(unescape(name));
    graph.labels = std::move(labels);
    return graph;
}

}  // namespace limbwise::detail
