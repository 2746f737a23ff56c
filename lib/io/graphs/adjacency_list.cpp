// Adjacency lists, as networkx's write_adjlist gives them: in each row a vertex, and then its neighbours.
//
//   1 2 3 4        An edge may be listed at one end or at both. Unlike an edge list with extra columns, such a
//   2 3            file has each vertex at the start, or head, of exactly one row.
//   3 4
//   4

#include "graph/numbering.hpp"
#include "io/graphs/readers.hpp"
#include "io/graphs/symmetry.hpp"
#include "io/graphs/vertex_names.hpp"
#include "io/signatures.hpp"

#include <unordered_set>
#include <utility>

namespace limbwise::detail {
namespace {

// Splits a row such as `7: [1, 2]` into its vertices.
void split_after_colon(const Document& document, std::string_view row, Cells& cells) {
    const std::size_t colon = row.find(':');
    if (colon == nowhere) document.fail(row, "the colon after the vertex is missing in " + quote(row));
    split_at_any(row.substr(colon + 1), " \t,;[]{}", cells);
    cells.insert(cells.begin(), trim(row.substr(0, colon)));
}

// Returns the first vertex that starts a second row, or else the first neighbour that starts none.
std::optional<std::string_view> find_vertex_without_one_row(const Table& table) {
    Numbering<std::string_view> vertex_of;
    Cells cells;
    for (const std::string_view& row : table.rows()) {
        table.split(row, cells);
        if (cells.empty() || cells.front().empty()) return row;
        if (vertex_of(cells.front()) != &row - table.rows().data()) return cells.front();
    }
    for (const std::string_view row : table.rows()) {
        table.split(row, cells);
        for (const std::string_view cell : cells) {
            if (vertex_of(cell) >= table.rows().size()) return cell;
        }
    }
    return std::nullopt;
}

struct NeighbourLists {
    Numbering<std::string_view> vertex_of;
    std::vector<Link> arcs;
    std::size_t fewest = nowhere;  // neighbours in one row
    std::size_t most = 0;
};

NeighbourLists read_neighbour_lists(const Table& table) {
    const bool has_colons = has_colon_after_vertices(table);
    NeighbourLists lists;
    Cells cells;
    for (const std::string_view row : table.rows()) {
        if (has_colons) {
            split_after_colon(table.document(), row, cells);
        } else {
            table.split(row, cells);
        }
        if (cells.empty() || std::ranges::any_of(cells, &std::string_view::empty)) {
            table.document().fail(row, "a vertex is missing in " + quote(row));
        }
        const Vertex head = lists.vertex_of(cells.front());
        for (const std::string_view cell : std::span{cells}.subspan(1))
            lists.arcs.push_back({head, lists.vertex_of(cell)});
        lists.fewest = std::min(lists.fewest, cells.size() - 1);
        lists.most = std::max(lists.most, cells.size() - 1);
    }
    return lists;
}

// An edge list whose weights are small integers can look like an adjacency list, but then it nearly always has a loop
// or a repeated neighbour.
bool has_loop_or_repeat(const NeighbourLists& lists) {
    std::vector<Vertex> last_head(lists.vertex_of.keys().size(), ~Vertex{0});
    return std::ranges::any_of(lists.arcs, [&](Link arc) {
        return arc.from == arc.to || std::exchange(last_head[arc.to], arc.from) == arc.from;
    });
}

// A quick test that saves a pass over all the rows for most edge lists. They have two columns, or a third that holds a
// fraction or repeats an end.
bool starts_like_edge_list(const Table& table) {
    const auto has_weight = [&](std::string_view row) {
        const Cells cells = table.cells_of(row);
        if (cells.size() < 3) return false;
        return cells[2] == cells[0] || cells[2] == cells[1] ||
               (is_digits(cells[0]) && is_digits(cells[1]) && contains(cells[2], '.'));
    };
    return table.all_have_width(table.sample(), 2) || std::ranges::any_of(table.sample(), has_weight);
}

}  // namespace

bool has_colon_after_vertices(const Table& table) {
    const auto has_colon = [](std::string_view row) { return take_word(row).ends_with(':') || take_word(row) == ":"; };
    return !table.rows().empty() && std::ranges::all_of(table.sample(), has_colon);
}

bool have_distinct_heads(const Table& table, RowSpan rows) {
    std::unordered_set<std::string_view> heads;
    Cells cells;
    return std::ranges::all_of(rows, [&](std::string_view row) {
        table.split(row, cells);
        return !cells.empty() && heads.insert(cells.front()).second;
    });
}

Match match_adjacency_list(const Table& table) {
    if (table.in_brackets()) return Match::none;
    const bool has_header = has_networkx_header(table.document());
    if (has_header && table.all_have_width(table.rows().last(1), 1)) return Match::certain;
    if ((!has_header && starts_like_edge_list(table)) || find_vertex_without_one_row(table)) return Match::none;
    if (has_header) return Match::certain;

    const NeighbourLists lists = read_neighbour_lists(table);
    if (lists.most < 2 || has_loop_or_repeat(lists)) return Match::none;
    if (lists.fewest == 0) return Match::certain;
    const std::size_t width = lists.most + 1;
    const bool is_table = lists.fewest == lists.most && (width <= widest_edge_list || width == table.rows().size());
    return is_table || find_one_way_arc(lists.arcs) ? Match::possible : Match::certain;
}

RawGraph read_adjacency_list(const Table& table) {
    const Document& document = table.document();
    if (const auto vertex = has_networkx_header(document) ? find_vertex_without_one_row(table) : std::nullopt) {
        document.fail(*vertex, "networkx gives each vertex one line, but " + quote(*vertex) +
                                   " has none or several; the file is cut short, or names hold spaces and need "
                                   "delimiter='\\t' when they are written");
    }
    NeighbourLists lists = read_neighbour_lists(table);
    return name_vertices(table, std::move(lists.arcs), lists.vertex_of.keys());
}

}  // namespace limbwise::detail
