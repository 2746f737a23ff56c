// Graphs from files: the choice among the readers. Formats with a signature are tried first, then those whose counts
// and symmetry can be checked. A plain table comes last, since nearly any text can be read as one.

#include "graph/numbering.hpp"
#include "io/graphs/collections.hpp"
#include "io/graphs/graph_table.hpp"
#include "io/graphs/readers.hpp"
#include "io/npy.hpp"
#include "io/readers.hpp"
#include "io/shaped.hpp"
#include "io/signatures.hpp"

namespace limbwise::detail {
namespace {

RawGraph read_shaped_graph(const Table& table, const TableLayout& layout) {
    remark_on_headings(table.document(), layout.headings);
    AdjacencySink sink{table.document(), 0};
    read_shaped(table, layout.body, sink);
    return sink.take();
}

RawGraph read_plain_table(const Table& table, const TableLayout& layout, Warnings warnings) {
    return is_adjacency_matrix(table, layout) ? read_adjacency_table(table, layout) : read_edge_list(table, warnings);
}

RawGraph read_ambiguous_table(const Table& table, const TableLayout& layout, const std::string& other_reading) {
    table.document().remark("warning: the file is read as a plain table, but may be " + other_reading +
                            ", or else --input-format edges");
    return read_plain_table(table, layout, Warnings::off);
}

bool is_rectangular(const Table& table, RowSpan rows) {
    return table.all_have_width(rows, table.cells_of(rows.front()).size());
}

std::optional<RawGraph> try_metis(const Table& table) {
    if (!may_have_metis_header(table)) return std::nullopt;
    try {
        return read_metis(table.document());
    } catch (const ReadError&) {
        return std::nullopt;
    }
}

// Rows of integers that differ in length, and are as many as the first row says, are more likely a damaged METIS file
// than an edge list.
bool is_meant_as_metis(const Table& table) {
    const auto has_only_digits = [](std::string_view row) { return row.find_first_not_of("0123456789 \t") == nowhere; };
    return may_have_metis_header(table) && !is_rectangular(table, table.rows().subspan(1)) &&
           std::ranges::all_of(table.sample(), has_only_digits);
}

RawGraph guess_graph(const Table& table) {
    const Document& document = table.document();
    const TableLayout layout = find_layout(table);
    if (std::optional<RawGraph> graph = try_metis(table)) {
        if (is_rectangular(table, table.rows())) {
            return read_ambiguous_table(table, layout, "a METIS graph; say --input-format metis if so");
        }
        document.remark("read as a METIS graph");
        return std::move(*graph);
    }
    if (is_multiline_adjacency_list(table)) {
        document.remark("read as a multiline adjacency list");
        return read_multiline_adjacency_list(table);
    }
    const Match as_lists = match_adjacency_list(table);
    if (as_lists == Match::certain) {
        document.remark("read as an adjacency list: in each row a vertex and its neighbours");
        return read_adjacency_list(table);
    }
    if (as_lists == Match::possible) {
        return read_ambiguous_table(table, layout, "an adjacency list; say --input-format adjlist if so");
    }
    if (is_shaped_adjacency_matrix(table, layout)) {
        document.remark("read as an adjacency matrix that follows its shape");
        return read_shaped_graph(table, layout);
    }
    if (is_meant_as_metis(table)) {
        // A row of one cell rules out an edge list too, so let the METIS reader report its error.
        const auto is_lone = [&](std::string_view row) { return table.cells_of(row).size() == 1; };
        if (std::ranges::any_of(table.rows(), is_lone)) return read_metis(document);
        return read_ambiguous_table(table, layout, "a damaged METIS graph; say --input-format metis to find the flaw");
    }
    return read_plain_table(table, layout, Warnings::on);
}

RawGraph read_text_graph(const Document& document) {
    const Table table = graph_table(document);
    switch (document.format()) {
        case Format::table: return read_adjacency_table(table, find_layout(table));
        case Format::shaped: return read_shaped_graph(table, find_layout(table));
        case Format::adjlist: return read_adjacency_list(table);
        case Format::multiline_adjlist: return read_multiline_adjacency_list(table);
        default: break;
    }
    const KonectKind konect = konect_kind_of(document);
    if (document.format() == Format::bipartite || konect == KonectKind::bipartite) {
        return as_bipartite(document, read_edge_list(table, Warnings::off));
    }
    if (konect == KonectKind::one_mode) return read_edge_list(table, Warnings::off);
    const bool has_edges = document.format() == Format::edges || names_edge_columns(document.options());
    return has_edges ? read_edge_list(table, Warnings::on) : guess_graph(table);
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
    const Format requested = document.options().format;
    if (requested == Format::bipartite) return as_bipartite(document, read_npy_edges(document, array));
    const bool has_few_columns = array.rows() != array.cols() && array.cols() >= 2 && array.cols() <= 3;
    if (requested == Format::edges || (has_few_columns && requested != Format::table))
        return read_npy_edges(document, array);
    AdjacencySink sink{document, 0};
    array.read(sink, array.cols());
    return sink.take();
}

RawGraph read_triples(const Document& document, decltype(read_sms)* read) {
    AdjacencySink sink{document, 1};
    read(document, sink);
    return sink.take();
}

// Only an edge list in text has columns to choose from. Ignoring the option would give a different graph from the one
// that was asked for.
void check_edge_columns_apply(const Document& document) {
    if (!names_edge_columns(document.options())) return;
    const Format format = document.format();
    if (format == Format::automatic || format == Format::edges || format == Format::bipartite) return;
    document.fail("--edge-columns applies only to an edge list in text, and this is read in another format");
}

RawGraph read_raw_graph(const Document& document) {
    check_edge_columns_apply(document);
    switch (document.format()) {
        case Format::npy: return read_npy_graph(document);
        case Format::mtx: return read_triples(document, read_matrix_market);
        case Format::sms: return read_triples(document, read_sms);
        case Format::dimacs: return read_dimacs(document);
        case Format::metis: return read_metis(document);
        default: return read_text_graph(document);
    }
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
