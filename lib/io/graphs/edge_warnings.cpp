#include "io/graphs/edge_warnings.hpp"

#include "graph/numbering.hpp"
#include "io/graphs/readers.hpp"

#include <cassert>
#include <unordered_set>

namespace limbwise::detail {
namespace {

// These bound the work of looking for better columns.
constexpr std::size_t most_rows_tried = 4096;
constexpr std::size_t most_columns_tried = 6;

// With fewer rows, weights often equal some ids by chance.
constexpr std::size_t many_rows = 32;

std::vector<Cells> first_rows(const Table& table, RowSpan edges) {
    std::vector<Cells> rows;
    for (const std::string_view row : edges.first(std::min(edges.size(), most_rows_tried))) {
        rows.push_back(table.cells_of(row));
        // The attributes that networkx puts in braces are not columns.
        Cells& cells = rows.back();
        cells.erase(std::ranges::find_if(cells, [](std::string_view cell) { return cell.starts_with('{'); }),
                    cells.end());
    }
    return rows;
}

bool is_constant(std::span<const Link> links, Vertex Link::*end) noexcept {
    return std::ranges::all_of(links, [&](Link link) { return link.*end == links.front().*end; });
}

// Whether some vertex is the first end of one link and the second end of one.
bool columns_share_vertex(std::span<const Link> links) {
    std::vector<unsigned char> sides;
    const auto completes = [&](Vertex vertex, unsigned char side) {
        if (vertex >= sides.size()) sides.resize(2 * std::size_t{vertex} + 1);
        return (sides[vertex] |= side) == 3;
    };
    return std::ranges::any_of(links, [&](Link link) { return completes(link.from, 1) || completes(link.to, 2); });
}

// The fraction of the links' vertices that occur both as a first end and as a second.
double share_at_both_ends(std::span<const Link> links) {
    std::vector<unsigned char> sides;
    for (const Link link : links) {
        sides.resize(std::max(sides.size(), std::size_t{std::max(link.from, link.to)} + 1));
        sides[link.from] |= 1;
        sides[link.to] |= 2;
    }
    return static_cast<double>(std::ranges::count(sides, 3)) /
           static_cast<double>(std::ssize(sides) - std::ranges::count(sides, 0));
}

bool is_loop(Link link) noexcept { return link.from == link.to; }

bool first_ends_ascend(std::span<const Link> links) noexcept {
    return std::ranges::adjacent_find(links, [](Link a, Link b) { return a.from >= b.from; }) == links.end();
}

// Whether each link starts where the last ended. In a path or a cycle, it is natural for the first column to count up.
bool is_walk(std::span<const Link> links) noexcept {
    return std::ranges::adjacent_find(links, [](Link a, Link b) { return a.to != b.from; }) == links.end();
}

// Two columns, tried as the ends.
struct Candidate {
    std::size_t from = 0;
    std::size_t to = 0;
    bool is_graph = false;  // they share ids, and neither is constant
    bool has_names = false;
    std::uint64_t triangles = 0;
};

Candidate try_as_ends(const std::vector<Cells>& rows, std::size_t from, std::size_t to) {
    Candidate candidate{.from = from, .to = to};
    Numbering<std::string_view> vertex_of;
    std::vector<Link> links;
    for (const Cells& cells : rows) {
        if (to < cells.size()) links.push_back({vertex_of(cells[from]), vertex_of(cells[to])});
    }
    if (2 * links.size() <= rows.size()) return candidate;
    candidate.is_graph =
        columns_share_vertex(links) && !is_constant(links, &Link::from) && !is_constant(links, &Link::to);
    if (!candidate.is_graph) return candidate;
    candidate.has_names = kind_of(vertex_of.keys().back()) == CellKind::word;
    candidate.triangles = count_triangles(GraphData::build({CountedIds{0, vertex_of.keys().size()}, std::move(links)}));
    return candidate;
}

std::optional<Candidate> find_other_ends(const std::vector<Cells>& rows, const EdgeColumns& columns,
                                         std::span<const Link> links) {
    const bool shared_ids_are_evidence =
        !is_walk(links) && (rows.size() >= many_rows || try_as_ends(rows, columns.from, columns.to).triangles != 0);
    // A column that counts the rows shares ids with any other.
    const bool counts_rows = first_ends_ascend(links) && columns_share_vertex(links);
    std::optional<Candidate> best;
    for (std::size_t to = 1; to < most_columns_tried; ++to) {
        for (std::size_t from = 0; from < to; ++from) {
            if (from == columns.from && (to == columns.to || counts_rows)) continue;
            const Candidate candidate = try_as_ends(rows, from, to);
            if (!candidate.is_graph || (candidate.triangles == 0 && !candidate.has_names && !shared_ids_are_evidence))
                continue;
            if (!best ||
                std::pair{candidate.has_names, candidate.triangles} > std::pair{best->has_names, best->triangles}) {
                best = candidate;
            }
        }
    }
    return best;
}

// A column of times, layers or weights before the true ends holds small numbers, as ids do. If it is taken for an end,
// it makes loops by chance. So this proposes the next pair of columns if they make no loop, and share a greater
// fraction of their ids.
std::optional<Candidate> find_ends_without_loops(const Table& table, RowSpan edges, const EdgeColumns& columns,
                                                 std::span<const Link> links) {
    constexpr std::ptrdiff_t fewest_loops = 3;
    if (links.size() < many_rows || std::ranges::count_if(links, is_loop) < fewest_loops) return std::nullopt;
    const Candidate candidate = try_as_ends(first_rows(table, edges), columns.to, columns.to + 1);
    if (!candidate.is_graph) return std::nullopt;
    Numbering<std::string_view> vertex_of;
    std::vector<Link> others;
    Cells cells;
    for (const std::string_view row : edges) {
        table.split(row, cells);
        if (cells.size() <= candidate.to || cells[candidate.from] == cells[candidate.to]) return std::nullopt;
        others.push_back({vertex_of(cells[candidate.from]), vertex_of(cells[candidate.to])});
    }
    if (share_at_both_ends(others) <= share_at_both_ends(links)) return std::nullopt;
    return candidate;
}

// Such as `2,3`, `[2, 3]` or `(2, 3)`, but not `1,234`.
bool is_list_of_ids(const Table& table, std::string_view cell) {
    Cells pieces;
    split_at_any(cell, " ,;|()[]{}", pieces);
    if (pieces.size() < 2 || !std::ranges::all_of(pieces, is_digits)) return false;
    const std::optional<Numeral> numeral = parse_numeral(cell, table.notation());
    return !numeral || !numeral->is_whole();
}

// In Cytoscape's SIF a row is a vertex, a relation, and one or more neighbours.
bool has_relations_second(const std::vector<Cells>& rows) {
    std::unordered_set<std::string_view> relations;
    std::unordered_set<std::string_view> heads;
    for (const Cells& cells : rows) {
        if (cells.size() < 3 || kind_of(cells[1]) != CellKind::word) return false;
        heads.insert(cells[0]);
        relations.insert(cells[1]);
    }
    const auto any_among = [&](const std::unordered_set<std::string_view>& names, std::ptrdiff_t first) {
        return std::ranges::any_of(rows, [&](const Cells& cells) {
            return std::any_of(cells.begin() + first, cells.end(), [&](auto cell) { return names.contains(cell); });
        });
    };
    const auto is_head = [&](std::string_view name) { return heads.contains(name); };
    return std::ranges::none_of(relations, is_head) && !any_among(relations, 2) && any_among(heads, 2);
}

}  // namespace

void warn_of_wrong_columns(const Table& table, RowSpan edges, const EdgeColumns& columns, std::span<const Link> links) {
    assert(links.size() == edges.size());
    if (links.size() < 2) return;
    const auto number = [&](std::size_t column) { return std::to_string(table.skipped_columns() + column + 1); };
    std::string symptom;
    if (is_constant(links, &Link::from) || is_constant(links, &Link::to)) {
        symptom = "column " + number(is_constant(links, &Link::from) ? columns.from : columns.to) + " is constant";
    } else if (!columns_share_vertex(links)) {
        symptom = "they have no vertex in common";
    } else if (first_ends_ascend(links)) {
        symptom = "column " + number(columns.from) + " may only count the rows";
    }

    const std::optional<Candidate> best = symptom.empty() ? find_ends_without_loops(table, edges, columns, links)
                                                          : find_other_ends(first_rows(table, edges), columns, links);
    if (symptom.empty()) symptom = "they make loops";
    if (!best) return;
    table.document().remark("warning: columns " + number(columns.from) + " and " + number(columns.to) +
                            " are read as the edges' ends, but " + symptom + "; say --edge-columns " +
                            number(best->from) + ',' + number(best->to) + " if those are the ends, or --edge-columns " +
                            number(columns.from) + ',' + number(columns.to) + " if this is right");
}

void warn_of_lists_as_ends(const Table& table, RowSpan edges, const EdgeColumns& columns) {
    const RowSpan rows = edges.first(std::min(edges.size(), many_rows));
    std::vector<std::string_view> lists;
    bool is_first_end = false;
    for (const std::string_view row : rows) {
        const Cells cells = table.cells_of(row);
        const std::string_view from = cells[columns.from];
        const std::string_view to = cells[columns.to];
        if (!(is_digits(from) && is_list_of_ids(table, to)) && !(is_digits(to) && is_list_of_ids(table, from)))
            continue;
        if (lists.empty()) is_first_end = is_digits(to);
        lists.push_back(is_digits(to) ? from : to);
    }
    if (4 * lists.size() <= rows.size()) return;
    table.document().remark(
        lists.front(),
        "warning: " + quote(lists.front()) + " is read as the name of one vertex; " +
            (is_first_end ? "if it holds both ends, remove any brackets and quotes, and use one delimiter throughout"
                          : "if it lists neighbours, write each row as a vertex and its neighbours "
                            "between spaces, with no weights or header, and say --input-format adjlist"));
}

void warn_of_vertices_in_comments(const Table& table) {
    std::string_view text = trim_start(table.document().content());
    const std::string_view start = text.substr(0, text.find('\n'));
    std::unordered_set<std::string_view> heads;
    std::unordered_set<std::string_view> neighbours;
    std::string_view head;
    for (std::size_t row = 0; row < most_rows_tried && !text.empty(); ++row) {
        std::string_view line = trim(take_line(text));
        if (line.empty()) continue;
        const std::string_view first = take_word(line);
        const std::string_view second = take_word(line);
        if (!trim(line).empty()) return;
        if (first == "#") {
            head = second;
            heads.insert(head);
        } else if (head.empty() || first == head || kind_of(second) != CellKind::number) {
            return;
        } else {
            neighbours.insert(first);
        }
    }
    if (heads.size() < 2 || std::ranges::none_of(heads, [&](auto name) { return neighbours.contains(name); })) return;
    table.document().remark(
        start, "warning: " + quote(start) +
                   " is read as a comment; if it is a vertex above its neighbours, as in LGL, make an edge "
                   "list in Python: import igraph; igraph.Graph.Read_Lgl(FILE).write_edgelist('edges.txt')");
}

bool warn_of_extra_neighbours(const Table& table, RowSpan edges) {
    const std::vector<Cells> rows = first_rows(table, edges);
    std::unordered_set<std::string_view> ids;
    std::unordered_set<std::size_t> widths;
    for (const Cells& cells : rows) {
        ids.insert(cells.begin(), cells.begin() + std::min<std::ptrdiff_t>(std::ssize(cells), 2));
        widths.insert(cells.size());
    }
    if (widths.size() > 1 && has_relations_second(rows)) {
        table.document().remark(
            "warning: the second cell of each row is read as a vertex; if it is a relation before one or more "
            "neighbours, remove that column and say --input-format adjlist");
        return true;
    }
    if (widths.size() < 2) return false;
    // An edge list in which some weights are left out has widths one apart, and vertices that start several rows.
    const auto [least, most] = std::ranges::minmax(widths);
    if (most == least + 1 && !have_distinct_heads(table, edges.first(rows.size()))) return false;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const Cells& cells = rows[row];
        const auto is_id = [&](std::string_view cell) { return ids.contains(cell); };
        if (cells.size() < 3 || std::none_of(cells.begin() + 2, cells.end(), is_id)) continue;
        const bool has_heads = have_distinct_heads(table, edges.first(rows.size()));
        table.document().remark(
            edges[row],
            "warning: the rows differ in length, and of " + quote(edges[row]) +
                " only the first two cells are read, as an edge; say --input-format edges if this is right, or " +
                (has_heads ? "--input-format adjlist if a row is a vertex and its neighbours"
                           : "--input-format metis if the file is one with its header"));
        return true;
    }
    return false;
}

}  // namespace limbwise::detail
