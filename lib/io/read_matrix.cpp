// Matrices from files: the choice among the readers.

#include "io/npy.hpp"
#include "io/readers.hpp"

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

ExactMatrix read_any(const Document& document, EntryType type, decltype(read_table)* read_text) {
    DenseSink sink{document, type};
    if (document.options().format == Format::edges) {
        read_adjacency(document, sink);
    } else if (document.format() == Format::mtx) {
        read_matrix_market(document, sink);
    } else if (document.format() == Format::npy) {
        const NpyArray array{document};
        array.read(sink, array.cols());
    } else {
        const Table table{document};
        read_text(table, find_layout(table), sink);
    }
    return sink.take();
}

template <class T>
Matrix<T> typed_matrix_from(const Document& document) {
    return std::get<Matrix<T>>(matrix_from(document, std::same_as<T, BigInt> ? EntryType::big : EntryType::word));
}

}  // namespace

ExactMatrix matrix_from(const Document& document, EntryType type) { return read_any(document, type, read_table); }

ExactMatrix numbers_from(const Document& document) { return read_any(document, EntryType::narrowest, read_list); }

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
