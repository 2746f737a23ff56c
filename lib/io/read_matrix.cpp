// Matrices from files: the choice among the readers.

#include "io/npy.hpp"
#include "io/readers.hpp"
#include "io/shaped.hpp"
#include "io/signatures.hpp"

#include <array>

namespace limbwise {
namespace detail {
namespace {

void read_adjacency(const Document& document, MatrixSink& sink) {
    const Graph graph = graph_from(document);
    const VertexLists& neighbours = GraphData::of(graph).neighbours;
    sink.start(neighbours.size(), neighbours.size(), {});
    for (std::size_t u = 0; u < neighbours.size(); ++u) {
        for (const Vertex v : neighbours[u]) sink.add(u, v, std::int64_t{1}, {});
    }
}

bool asks_for_graph(const ReadOptions& options) noexcept {
    constexpr std::array formats{
        Format::edges, Format::dimacs, Format::metis, Format::adjlist, Format::multiline_adjlist, Format::bipartite};
    return names_edge_columns(options) || std::ranges::find(formats, options.format) != formats.end();
}

// Reads a text that has no signature: as a matrix that follows its shape, or else as a plain table.
void read_without_signature(const Document& document, MatrixSink& sink, decltype(read_table)* read_plain) {
    const Table table{document};
    const TableLayout layout = find_layout(table);
    const bool is_automatic = document.format() == Format::automatic && document.options().skip_columns == 0;
    if (document.format() == Format::shaped || (is_automatic && is_under_shape_line(table, layout.body))) {
        remark_on_headings(document, layout.headings);
        if (is_automatic) {
            document.remark(layout.body.front(), "took " + quote(layout.body.front()) +
                                                     " for the matrix's shape; --input-format table takes it for data");
        }
        return read_shaped(table, layout.body, sink);
    }
    read_plain(table, layout, sink);
    if (!is_automatic || layout.first_column() != 0) return;
    if (const std::optional<std::string> hint = hint_about_first_row(table, layout.body)) {
        // Too many 2x2 matrices start with `1 2` for that to be worth a warning.
        const bool is_chance = layout.body.size() == 2 && table.all_have_width(layout.body, 2);
        document.remark(layout.body.front(), std::string{is_chance ? "" : "warning: "} +
                                                 "every number is read as data, as with --input-format table; " +
                                                 *hint);
    }
}

ExactMatrix read_any(const Document& document, EntryType type, decltype(read_table)* read_plain) {
    DenseSink sink{document, type};
    if (asks_for_graph(document.options())) {
        read_adjacency(document, sink);
    } else if (document.format() == Format::dimacs) {
        document.fail(
            "this is a DIMACS file, not a matrix; say --input-format dimacs for the zeros and ones of a graph's "
            "adjacency matrix");
    } else if (document.format() == Format::sms) {
        read_sms(document, sink);
    } else if (document.format() == Format::mtx) {
        read_matrix_market(document, sink);
    } else if (document.format() == Format::npy) {
        const NpyArray array{document};
        array.read(sink, array.cols());
    } else {
        read_without_signature(document, sink, read_plain);
    }
    return sink.take();
}

template <class T>
Matrix<T> typed_matrix_from(const Document& document) {
    return std::get<Matrix<T>>(matrix_from(document, std::same_as<T, BigInt> ? EntryType::big : EntryType::word));
}

}  // namespace

ExactMatrix matrix_from(const Document& document, EntryType type) { return read_any(document, type, read_table); }

ExactMatrix numbers_from(const Document& document) {
    return read_any(document, EntryType::word_if_possible, read_list);
}

}  // namespace detail

template <detail::FileEntry T>
Matrix<T> read_matrix(const std::filesystem::path& file, const ReadOptions& options) {
    return detail::typed_matrix_from<T>(detail::Document::load(file, options));
}

template <detail::FileEntry T>
Matrix<T> read_matrix(std::istream& in, const ReadOptions& options) {
    return detail::typed_matrix_from<T>(detail::Document::load(in, "stream", options));
}

template LIMBWISE_API Matrix<std::int64_t> read_matrix(const std::filesystem::path&, const ReadOptions&);
template LIMBWISE_API Matrix<std::int64_t> read_matrix(std::istream&, const ReadOptions&);
template LIMBWISE_API Matrix<BigInt> read_matrix(const std::filesystem::path&, const ReadOptions&);
template LIMBWISE_API Matrix<BigInt> read_matrix(std::istream&, const ReadOptions&);

}  // namespace limbwise
