// The adjacency lists of networkx's write_multiline_adjlist:
//
//   a 2                 a vertex, and how many neighbours follow
//   b {'weight': 3}     a neighbour, perhaps with the edge's attributes
//   c {}

#include "graph/numbering.hpp"
#include "io/graphs/readers.hpp"
#include "io/graphs/vertex_names.hpp"
#include "io/signatures.hpp"

namespace limbwise::detail {
namespace {

bool has_attributes_second(const Cells& cells) noexcept { return cells.size() > 1 && cells[1].starts_with('{'); }

std::optional<std::size_t> degree_in(const Cells& cells) noexcept {
    return cells.size() == 2 && !cells[0].empty() ? parse_integer<std::size_t>(cells[1]) : std::nullopt;
}

// Whether each degree is followed by that many rows with one cell, and some degree is not zero.
bool has_bare_neighbours(const Table& table) {
    bool has_edge = false;
    Cells cells;
    for (RowSpan rows = table.rows(); !rows.empty();) {
        table.split(rows.front(), cells);
        const std::optional<std::size_t> degree = degree_in(cells);
        if (!degree || *degree >= rows.size() || !table.all_have_width(rows.subspan(1, *degree), 1)) return false;
        has_edge = has_edge || *degree != 0;
        rows = rows.subspan(1 + *degree);
    }
    return has_edge;
}

}  // namespace

bool is_multiline_adjacency_list(const Table& table) {
    if (table.in_brackets()) return false;
    // An edge list has its second end where this has the attributes.
    const auto has_attributes = [&](std::string_view row) {
        return contains(row, '{') && has_attributes_second(table.cells_of(row));
    };
    // The first vertices may all be isolated.
    Cells cells;
    const RowSpan rows = table.rows();
    const auto linked = std::ranges::find_if(rows, [&](std::string_view row) {
        table.split(row, cells);
        return degree_in(cells) != 0;
    });
    if (rows.end() - linked < 2) return linked == rows.end() && has_networkx_header(table.document());
    if (has_attributes(linked[1]) && is_digits(cells.empty() ? "" : cells.back())) return true;
    return !has_networkx_header(table.document()) && has_bare_neighbours(table);
}

RawGraph read_multiline_adjacency_list(const Table& table) {
    const Document& document = table.document();
    constexpr std::string_view on_spaces = "; names that hold spaces need quotes, or tabs between the cells";
    Numbering<std::string_view> vertex_of;
    std::vector<Link> links;
    Cells cells;
    for (RowSpan rows = table.rows(); !rows.empty();) {
        const std::string_view line = rows.front();
        table.split(line, cells);
        const std::optional<std::size_t> degree = degree_in(cells);
        if (!degree) {
            document.fail(line, ("expected a vertex and the number of its neighbours, but found " + quote(line))
                                    .append(cells.size() > 2 ? on_spaces : ""));
        }
        if (*degree >= rows.size()) {
            document.fail(line, "this line promises " + counted(*degree, "neighbour") + ", but the file holds " +
                                    counted(rows.size() - 1, "more line"));
        }
        const Vertex head = vertex_of(cells.front());
        const RowSpan neighbours = rows.subspan(1, *degree);
        for (const std::string_view row : neighbours) {
            table.split(row, cells);
            // A weight without braces looks like the next vertex's degree, so it is accepted only if the first
            // neighbour has no braces either.
            const bool has_weight =
                cells.size() == 2 && kind_of(cells[1]) == CellKind::number && !contains(neighbours.front(), '{');
            if ((cells.size() != 1 && !has_attributes_second(cells) && !has_weight) || cells.front().empty()) {
                document.fail(
                    row, ("expected one neighbour of " + quote(vertex_of.keys()[head]) + ", but found " + quote(row))
                             .append(cells.size() > 2 ? on_spaces : ""));
            }
            links.push_back({head, vertex_of(cells.front())});
        }
        rows = rows.subspan(1 + *degree);
    }
    return name_vertices(table, std::move(links), vertex_of.keys());
}

}  // namespace limbwise::detail
