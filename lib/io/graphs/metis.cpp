// The graphs of METIS, Chaco and KaHIP:
//
//   % a comment
//   4 3 011 2       the vertices, the edges, and perhaps `fmt` and `ncon`
//   5 6 2 9 3 9     a line for each vertex from 1: its size and its ncon weights, then its neighbours, each with the
//                   edge's weight. The three digits of fmt say if there are sizes, vertex weights and edge weights.
//
// Each edge is listed at both ends. An isolated vertex without weights has an empty line.

#include "io/fields.hpp"
#include "io/graphs/readers.hpp"
#include "io/graphs/symmetry.hpp"
#include "io/signatures.hpp"

#include <utility>

namespace limbwise::detail {
namespace {

struct MetisHeader {
    std::string_view place;
    std::uint64_t vertices = 0;
    std::uint64_t edges = 0;
    std::uint64_t vertex_fields = 0;  // before the neighbours
    bool has_edge_weights = false;
};

// Removes the header and all above it from `text`.
MetisHeader take_metis_header(const Document& document, std::string_view& text) {
    take_leading_comments(text);
    MetisHeader header{.place = take_line(text)};
    Cells fields;
    split_cells(header.place, blanks, fields);
    if (fields.size() < 2 || fields.size() > 4) {
        document.fail(header.place, "expected METIS's 'VERTICES EDGES [FMT [NCON]]', but found " + quote(header.place));
    }
    header.vertices = count_in(document, fields[0]);
    header.edges = count_in(document, fields[1]);
    check_vertex_limit(document, header.vertices, header.place);
    if (fields.size() == 2) return header;

    const std::uint64_t fmt = count_in(document, fields[2]);
    if (fmt > 111 || !std::ranges::all_of(std::to_string(fmt), [](char digit) { return digit <= '1'; })) {
        document.fail(fields[2], "METIS's fmt has up to three digits 0 or 1, and this is " + quote(fields[2]));
    }
    const bool has_vertex_weights = fmt / 10 % 10 == 1;
    const std::uint64_t ncon = fields.size() == 4 ? count_in(document, fields[3]) : 0;
    if (ncon > text.size() || (ncon > 1 && !has_vertex_weights)) {
        document.fail(fields[3], "the vertices do not have " + counted(ncon, "weight") + " each");
    }
    header.vertex_fields = fmt / 100 + (has_vertex_weights ? std::max<std::uint64_t>(ncon, 1) : 0);
    header.has_edge_weights = fmt % 10 == 1;
    return header;
}

// The lines of the vertices, empty ones included. What follows the last line end counts as a line.
Rows vertex_lines(const Document& document, const MetisHeader& header, std::string_view text) {
    Rows lines;
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (line.empty() ? lines.size() < header.vertices : !starts_with_comment(line)) lines.push_back(line);
    }
    if (lines.size() + 1 == header.vertices) lines.push_back(text);
    if (lines.size() == header.vertices) return lines;
    document.fail(header.place, "the METIS header promises lines for " + std::to_string(header.vertices) +
                                    " vertices, but the file holds " + std::to_string(lines.size()));
}

void append_arcs(const Document& document, const MetisHeader& header, Vertex vertex, std::string_view line,
                 std::vector<Link>& arcs) {
    const auto skip_weight = [&] {
        const std::string_view weight = take_word(line);
        if (is_digits(weight) || parse_numeral(weight, {})) return;
        document.fail(weight, weight.empty() ? "a weight is missing, which the METIS header promises"
                                             : quote(weight) + " is not a weight");
    };
    for (std::uint64_t field = 0; field < header.vertex_fields; ++field) skip_weight();
    while (!line.empty()) {
        const std::string_view field = take_word(line);
        const auto neighbour = static_cast<Vertex>(index_in(document, field, header.vertices));
        if (neighbour == vertex) document.fail(field, "vertex " + quote(field) + " lists itself, which METIS forbids");
        arcs.push_back({vertex, neighbour});
        if (header.has_edge_weights) skip_weight();
    }
}

}  // namespace

RawGraph read_metis(const Document& document) {
    std::string_view text = document.content();
    const MetisHeader header = take_metis_header(document, text);
    const Rows lines = vertex_lines(document, header, text);
    std::vector<Link> arcs;
    for (Vertex vertex = 0; vertex < lines.size(); ++vertex) append_arcs(document, header, vertex, lines[vertex], arcs);

    if (const std::optional<Link> arc = find_one_way_arc(arcs)) {
        document.fail(lines[arc->from], "METIS lists an edge at both ends, but vertex " +
                                            std::to_string(arc->from + 1) + " lists " + std::to_string(arc->to + 1) +
                                            " and is not listed by it");
    }
    std::erase_if(arcs, [](Link arc) { return arc.from > arc.to; });
    if (arcs.size() != header.edges) {
        document.fail(header.place, "the METIS header promises " + counted(header.edges, "edge") +
                                        ", but the file holds " + std::to_string(arcs.size()));
    }
    return {CountedIds{1, header.vertices}, std::move(arcs)};
}

bool may_have_metis_header(const Table& table) {
    if (table.in_brackets() || table.rows().size() < 3) return false;
    Cells fields;
    split_cells(table.rows().front(), blanks, fields);
    if (fields.size() < 2 || fields.size() > 4 || !std::ranges::all_of(fields, is_digits)) return false;
    const std::size_t vertices = parse_integer<std::size_t>(fields[0]).value_or(0);
    const std::string_view text = table.document().content();
    const std::size_t edges = parse_integer<std::size_t>(fields[1]).value_or(0);
    return edges != 0 && edges <= text.size() && vertices + 1 >= table.rows().size() &&
           std::cmp_less_equal(vertices, std::ranges::count(text, '\n') + 1);
}

}  // namespace limbwise::detail
