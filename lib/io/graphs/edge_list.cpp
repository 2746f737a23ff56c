// Edge lists: each row has the two ends of an edge, and perhaps other cells, which are ignored.

#include "graph/numbering.hpp"
#include "io/graphs/collections.hpp"
#include "io/graphs/counts_line.hpp"
#include "io/graphs/edge_warnings.hpp"
#include "io/graphs/readers.hpp"
#include "io/graphs/vertex_names.hpp"
#include "io/signatures.hpp"

#include <utility>

namespace limbwise::detail {
namespace {

// Refuses other graph formats, which could be misread as lists of named vertices.
void refuse_other_languages(const Table& table) {
    if (table.rows().empty()) return;
    const std::string_view first = table.rows().front();
    const std::string start = lower_case(trim(first).substr(0, 16));
    for (const std::string_view signature :
         {"<?xml", "<!doctype", "<html", "creator \"", "p edge ", "p sp ", "nodedef>", "{"}) {
        if (start.starts_with(signature)) {
            table.document().fail(first, quote(first) + " does not start an edge list; export the graph as one");
        }
    }
    for (const std::string_view row : table.sample().first(std::min<std::size_t>(table.sample().size(), 3))) {
        if (contains(lower_case(trim(row).substr(0, 16)), "graph") && row.ends_with('{')) {
            table.document().fail(row, "this is Graphviz's language; export the graph as an edge list");
        }
    }
    if (table.document().format() != Format::edges && has_colon_after_vertices(table)) {
        table.document().fail(
            first, quote(first) + " looks like a vertex with its neighbours; if so, say --input-format adjlist");
    }
}

class EdgeListReader {
public:
    explicit EdgeListReader(const Table& table)
        : table_{table},
          document_{table.document()},
          columns_{find_edge_columns(table)},
          edges_{table.rows().subspan(columns_.headings)} {}

    RawGraph read(Warnings warnings) {
        remark_on_headings(document_, table_.rows().first(columns_.headings));
        if (edges_.empty() && !table_.in_brackets()) document_.fail("there are no edges under the header");
        const bool has_counts = warnings == Warnings::on && skip_counts_line();
        std::optional<RawGraph> graph = read_plain_ids();
        const bool is_guess = warnings == Warnings::on && !names_edge_columns(document_.options());
        if (!graph) {
            graph = read_named_vertices();
            if (is_guess) warn_of_lists_as_ends(table_, edges_, columns_);
        }
        if (is_guess && document_.format() == Format::automatic) warn_of_vertices_in_comments(table_);
        check_declared_edges(document_, edges_.size());
        if (max_cells_ <= 2) return std::move(*graph);

        const std::size_t first = table_.skipped_columns() + 1;
        document_.remark("the edges' ends are in columns " + std::to_string(first + columns_.from) + " and " +
                         std::to_string(first + columns_.to) + "; skipped the other columns");
        if (warnings == Warnings::off || columns_.named) return std::move(*graph);
        const bool may_be_lists = min_cells_ != max_cells_ && !has_counts && document_.format() == Format::automatic;
        if (!may_be_lists || !warn_of_extra_neighbours(table_, edges_))
            warn_of_wrong_columns(table_, edges_, columns_, graph->links);
        return std::move(*graph);
    }

private:
    // Skips the first row if it certainly counts the vertices and the edges, and warns if it might. Returns whether it
    // was skipped.
    bool skip_counts_line() {
        if (columns_.from != 0 || columns_.to != 1 || edges_.empty()) return false;
        const Match match = match_counts_line(table_, edges_);
        const std::string_view line = edges_.front();
        if (match != Match::certain && may_count_missing_edges(table_, edges_)) {
            document_.remark(
                line,
                "warning: " + quote(line) +
                    " is read as an edge; if it counts the vertices and the edges, the file may be cut short, since " +
                    std::to_string(edges_.size() - 1) + " rows follow; if it is whole, say " +
                    document_.option_to_skip(line));
            return false;
        }
        if (match == Match::none) return false;
        if (match == Match::possible) {
            document_.remark(line, "warning: " + quote(line) +
                                       " is read as an edge; if it counts the vertices and the edges, say " +
                                       document_.option_to_skip(line));
            return false;
        }
        document_.remark(line, "skipped " + quote(line) + ", which counts the vertices and the edges");
        edges_ = edges_.subspan(1);
        return true;
    }

    [[nodiscard]] bool is_neighbour(std::string_view vertex) const {
        Cells cells;
        return std::ranges::any_of(edges_, [&](std::string_view row) {
            table_.split(row, cells);
            return cells.size() > 1 && std::find(cells.begin() + 1, cells.end(), vertex) != cells.end();
        });
    }

    // A row with one cell may be an edge with a typo. So the message advises skipping it only if its number matches a
    // count of the vertices or the edges.
    [[noreturn]] void fail_without_ends(std::string_view row) const {
        std::string cause = "an edge needs two ends, but the row is " + quote(row);
        if (const std::size_t counts = row.data() == edges_.front().data() ? lone_counts_above(table_, edges_) : 0) {
            cause += "; if it counts the vertices or the edges, say " + document_.option_to_skip(edges_[counts - 1]);
        } else if (cells_.size() == 1 && !columns_.named && is_neighbour(cells_[0]) &&
                   have_distinct_heads(table_, edges_)) {
            cause += "; if each row is a vertex and its neighbours, say --input-format adjlist";
        }
        document_.fail(row, cause);
    }

    std::pair<std::string_view, std::string_view> ends_in(std::string_view row) {
        table_.split(row, cells_);
        max_cells_ = std::max(max_cells_, cells_.size());
        min_cells_ = std::min(min_cells_, cells_.size());
        if (cells_.size() <= std::max(columns_.from, columns_.to) || cells_[columns_.from].empty() ||
            cells_[columns_.to].empty()) {
            fail_without_ends(row);
        }
        return {cells_[columns_.from], cells_[columns_.to]};
    }

    // The fast path, for ids that are plain decimal numbers below 2^64. Returns nothing if any id is not.
    std::optional<RawGraph> read_plain_ids() {
        const auto id_of = [](std::string_view cell) {
            return cell.size() > 1 && cell.front() == '0' ? std::nullopt : parse_integer<std::uint64_t>(cell);
        };
        Numbering<std::uint64_t> vertex_of;
        std::vector<Link> links;
        reserve_large(links, edges_.size());
        // Look-ups in the hash table miss the cache. Doing a batch of them with no parsing in between lets the misses
        // overlap.
        constexpr std::size_t batch_size = 1024;
        std::vector<Edge> batch;
        for (std::size_t first = 0; first < edges_.size(); first += batch_size) {
            batch.clear();
            for (const std::string_view row : edges_.subspan(first, std::min(batch_size, edges_.size() - first))) {
                const auto [from, to] = ends_in(row);
                const auto from_id = id_of(from);
                const auto to_id = id_of(to);
                if (!from_id || !to_id) return std::nullopt;
                batch.emplace_back(*from_id, *to_id);
            }
            append_links(links, batch, vertex_of);
        }
        return in_order_of_ids(std::move(links), vertex_of.keys());
    }

    RawGraph read_named_vertices() {
        Numbering<std::string_view> vertex_of;
        std::vector<Link> links;
        reserve_large(links, edges_.size());
        for (const std::string_view row : edges_) {
            const auto [from, to] = ends_in(row);
            links.push_back({vertex_of(from), vertex_of(to)});
            check_name_is_whole(row);
        }

        const Spellings spellings = vertex_of.keys();
        remark_on_possible_header(links, spellings);
        return name_vertices(table_, std::move(links), spellings);
    }

    // Fails on a row such as `New York Boston` among rows of two words. Its third word is more likely part of a name
    // than an attribute.
    void check_name_is_whole(std::string_view row) {
        if (table_.delimiter() != blanks || document_.format() == Format::edges ||
            names_edge_columns(document_.options()))
            return;
        has_bare_edge_ = has_bare_edge_ || cells_.size() == 2;
        if (cells_.size() > 2 && is_letter(cells_[2].empty() ? ' ' : cells_[2].front()) && wordy_row_.empty()) {
            wordy_row_ = row;
        }
        if (!has_bare_edge_ || wordy_row_.empty()) return;
        document_.fail(wordy_row_, quote(wordy_row_) +
                                       " has more words than other edges; put names with spaces in quotes, or say "
                                       "--input-format edges to take the first two, or --input-format adjlist to take "
                                       "all but the first for its neighbours");
    }

    // Remarks if the first row has a word, and neither of its ends occurs again. Those are vertices 0 and 1, since
    // vertices are numbered in order of appearance.
    void remark_on_possible_header(std::span<const Link> links, Spellings spellings) const {
        if (columns_.headings != 0 || links.size() < 2 || spellings.size() < 2 || table_.in_brackets()) return;
        const bool has_word = kind_of(spellings[0]) == CellKind::word || kind_of(spellings[1]) == CellKind::word;
        if (!has_word || count_links_at(links, 0) != 1 || count_links_at(links, 1) != 1) return;
        document_.remark(edges_.front(), quote(edges_.front()) + " is read as an edge; if it is a header, say " +
                                             document_.option_to_skip(edges_.front()));
    }

    const Table& table_;
    const Document& document_;
    EdgeColumns columns_;
    RowSpan edges_;
    Cells cells_;
    std::size_t max_cells_ = 0;
    std::size_t min_cells_ = nowhere;
    std::string_view wordy_row_;
    bool has_bare_edge_ = false;
};

}  // namespace

RawGraph read_edge_list(const Table& table, Warnings warnings) {
    refuse_other_languages(table);
    return EdgeListReader{table}.read(warnings);
}

}  // namespace limbwise::detail
