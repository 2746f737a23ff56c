// Graphs from files: chiefly, telling an adjacency matrix from an edge list.

#include "graph/numbering.hpp"
#include "io/edge_columns.hpp"
#include "io/npy.hpp"
#include "io/readers.hpp"

namespace limbwise::detail {
namespace {

// Edge lists with up to this many columns of numbers are common: two ends, a weight and a time.
constexpr std::size_t widest_edge_list = 4;

constexpr std::string_view either_flag =
    "say --input-format table for a matrix, or --input-format edges for a list of edges";

// Those of a table's first rows that hold only numbers, and equally many.
class Corner {
public:
    Corner(const Table& table, const TableLayout& layout) {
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
        return all([&](std::size_t i, std::size_t j) { return rows_[i][j] == rows_[j][i]; });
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

bool is_adjacency_matrix(const Table& table, const TableLayout& layout) {
    const Document& document = table.document();
    const Corner corner{table, layout};
    const std::size_t rows = layout.body.size();
    const std::size_t cols = corner.cols();
    if (cols == 0 || (cols <= 2 && rows != cols) || find_edge_columns(table).named) return false;

    if (rows != cols) {
        if (cols <= widest_edge_list && (rows == 1 || !corner.is_binary())) return false;
        document.fail(layout.body.front(), "a " + shape_text(rows, cols) +
                                               " table is not square, so it is no adjacency "
                                               "matrix; if its rows are edges, say --input-format edges");
    }
    if (cols > widest_edge_list || (cols == 1 && layout.first_column() == 0)) return true;
    if (corner.rows() != rows) return corner.is_binary() && cols > 2;  // damaged, either way

    const bool likely = corner.is_binary() || corner.has_zero_diagonal() || (cols > 2 && corner.is_symmetric());
    const bool is_konect = document.content().starts_with('%');
    if (!likely && cols == widest_edge_list && !is_konect) {
        document.fail(layout.body.front(), "this 4x4 table is ambiguous; " + std::string{either_flag});
    }
    document.remark("this " + shape_text(rows, cols) + " table is read as " +
                    (likely ? "an adjacency matrix; " : "a list of edges; ") + std::string{either_flag});
    return likely;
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

RawGraph read_text_graph(const Document& document) {
    const Table table{document};
    if (document.format() == Format::edges) return read_edge_list(table);
    const TableLayout layout = find_layout(table);
    const bool is_matrix = document.format() == Format::table || is_adjacency_matrix(table, layout);
    return is_matrix ? read_adjacency_table(table, layout) : read_edge_list(table);
}

RawGraph read_npy_edges(const Document& document, const NpyArray& array) {
    if (array.cols() < 2) {
        document.fail("an edge needs two ends, but the array is " + shape_text(array.rows(), array.cols()));
    }
    DenseSink sink{document, EntryType::word};
    array.read(sink, 2);
    const auto ends = std::get<Matrix<std::int64_t>>(sink.take());
    Numbering<std::uint64_t> vertex_of;
    const auto vertex_at = [&](std::size_t row, std::size_t col) {
        if (ends(row, col) < 0) document.fail("the id " + std::to_string(ends(row, col)) + " is negative");
        return vertex_of(static_cast<std::uint64_t>(ends(row, col)));
    };
    std::vector<Link> links;
    for (std::size_t row = 0; row < ends.rows(); ++row) links.push_back({vertex_at(row, 0), vertex_at(row, 1)});
    document.remark("the array's rows are read as edges");
    return in_order_of_ids(std::move(links), vertex_of.keys());
}

RawGraph read_npy_graph(const Document& document) {
    const NpyArray array{document};
    const Format wish = document.options().format;
    const bool narrow = array.rows() != array.cols() && array.cols() >= 2 && array.cols() <= 3;
    if (wish == Format::edges || (narrow && wish != Format::table)) return read_npy_edges(document, array);
    AdjacencySink sink{document, 0};
    array.read(sink, array.cols());
    return sink.take();
}

RawGraph read_raw_graph(const Document& document) {
    if (document.format() == Format::npy) return read_npy_graph(document);
    if (document.format() != Format::mtx) return read_text_graph(document);
    AdjacencySink sink{document, 1};
    read_matrix_market(document, sink);
    return sink.take();
}

}  // namespace

Graph graph_from(const Document& document) {
    RawGraph raw = read_raw_graph(document);
    const std::size_t given = raw.links.size();
    const auto loops = static_cast<std::size_t>(
        std::count_if(raw.links.begin(), raw.links.end(), [](Link link) { return link.from == link.to; }));
    Graph graph = GraphData::build(std::move(raw));

    if (loops != 0) document.remark("dropped " + counted(loops, "loop"));
    const std::size_t repeats = given - loops - graph.edge_count();
    if (repeats != 0) document.remark("merged " + counted(repeats, "repeated or reversed edge"));
    return graph;
}

}  // namespace limbwise::detail

namespace limbwise {

Graph read_graph(const std::filesystem::path& file, const ReadOptions& options) {
    return detail::graph_from(detail::Document::load(file, options));
}

Graph read_graph(std::istream& in, const ReadOptions& options) {
    return detail::graph_from(detail::Document::load(in, "stream", options));
}

}  // namespace limbwise
