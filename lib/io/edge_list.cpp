// Edge lists: two ends in each row, and whatever else.

#include "graph/numbering.hpp"
#include "io/edge_columns.hpp"
#include "io/look_alike.hpp"
#include "io/readers.hpp"

#include <utility>

namespace limbwise::detail {
namespace {

using Spellings = std::span<const std::string_view>;

// Other languages for graphs would pass for lists of names.
void refuse_other_languages(const Table& table) {
    if (table.rows().empty()) return;
    const std::string_view first = table.rows().front();
    const std::string start = lower_case(trim(first).substr(0, 16));
    for (const std::string_view mark : {"<?xml", "<graphml", "<gexf", "<!doctype", "<html", "*vertices", "*network",
                                        "graph [", "creator \"", "p edge ", "p sp ", "nodedef>", "{"}) {
        if (start.starts_with(mark)) {
            table.document().fail(first, quote(first) + " does not start an edge list; export the graph as one");
        }
    }
    if (contains(start, "graph") && first.ends_with('{')) {
        table.document().fail(first, "this is Graphviz's language; export the graph as an edge list");
    }
    const auto lists_neighbours = [](std::string_view row) {
        return trim(row).substr(0, trim(row).find_first_of(" \t")).ends_with(':');
    };
    if (table.document().format() != Format::edges && std::ranges::all_of(table.sample(), lists_neighbours)) {
        table.document().fail(first, quote(first) + " looks like a vertex with its neighbours; write one edge a line");
    }
}

class EdgeListReader {
public:
    explicit EdgeListReader(const Table& table)
        : table_{table},
          document_{table.document()},
          columns_{find_edge_columns(table)},
          edges_{table.rows().subspan(columns_.headings)} {}

    RawGraph read() {
        remark_on_headings(document_, table_.rows().first(columns_.headings));
        if (edges_.empty() && !table_.in_brackets()) document_.fail("there are no edges under the header");
        std::optional<RawGraph> graph = read_plain_ids();
        if (!graph) graph = read_spellings();
        if (widest_ > 2) {
            document_.remark("the edges' ends are in columns " + std::to_string(columns_.from + 1) + " and " +
                             std::to_string(columns_.to + 1) + "; skipped the other columns");
        }
        return std::move(*graph);
    }

private:
    std::pair<std::string_view, std::string_view> ends_in(std::string_view row) {
        table_.split(row, cells_);
        widest_ = std::max(widest_, cells_.size());
        if (cells_.size() <= std::max(columns_.from, columns_.to) || cells_[columns_.from].empty() ||
            cells_[columns_.to].empty()) {
            std::string cause = "an edge needs two ends, but the row is " + quote(row);
            if (row.data() == edges_.front().data()) {
                cause += "; if it is no edge, say --skip-rows " + std::to_string(document_.line_of(row));
            }
            document_.fail(row, cause);
        }
        return {cells_[columns_.from], cells_[columns_.to]};
    }

    // The usual case, if it holds: every id is a word in plain decimal.
    std::optional<RawGraph> read_plain_ids() {
        const auto id_of = [](std::string_view cell) {
            return cell.size() > 1 && cell.front() == '0' ? std::nullopt : parse_integer<std::uint64_t>(cell);
        };
        Numbering<std::uint64_t> vertex_of;
        std::vector<Link> links;
        reserve_large(links, edges_.size());
        // Look-ups miss the cache. Made a batch at a time, with no parsing between them, they wait side by side.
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

    RawGraph read_spellings() {
        Numbering<std::string_view> vertex_of;
        std::vector<Link> links;
        reserve_large(links, edges_.size());
        for (const std::string_view row : edges_) {
            const auto [from, to] = ends_in(row);
            links.push_back({vertex_of(from), vertex_of(to)});
            check_name_is_whole(row);
        }

        const Spellings spellings = vertex_of.keys();
        std::vector<BigInt> values;
        std::vector<std::string_view> names;
        for (const std::string_view spelling : spellings) {
            if (std::optional<BigInt> value = value_of(spelling)) {
                values.push_back(std::move(*value));
            } else {
                names.push_back(spelling);
            }
        }
        if (names.empty()) return by_value(std::move(links), spellings, values);
        review_names(links, spellings, names);
        std::vector<std::string> labels;
        for (const Vertex old : sort_vertices(links, spellings)) labels.push_back(unescape(spellings[old]));
        return {std::move(labels), std::move(links)};
    }

    // Between blanks, `New York Boston` among rows of two words is more likely a long name than an attribute.
    void check_name_is_whole(std::string_view row) {
        if (table_.delimiter() != blanks || document_.format() == Format::edges) return;
        has_bare_edge_ = has_bare_edge_ || cells_.size() == 2;
        if (cells_.size() > 2 && is_letter(cells_[2].empty() ? ' ' : cells_[2].front()) && wordy_row_.empty()) {
            wordy_row_ = row;
        }
        if (!has_bare_edge_ || wordy_row_.empty()) return;
        document_.fail(wordy_row_, quote(wordy_row_) +
                                       " has more words than other edges; put names with spaces in quotes, or say "
                                       "--input-format edges to take the first two");
    }

    // A hash such as 12e9999 is a name.
    std::optional<BigInt> value_of(std::string_view spelling) {
        const std::optional<Numeral> numeral = parse_numeral(spelling, table_.notation());
        if (numeral && numeral->may_have_thousands && !std::exchange(told_of_mark_, true)) {
            warn_of_presumed_mark(document_, spelling);
        }
        if (!numeral || !numeral->is_whole() || std::cmp_greater(numeral->exponent, spelling.size() + 20)) {
            return std::nullopt;
        }
        if (numeral->looks_rounded && rounded_.empty()) rounded_ = spelling;
        return numeral->whole_value();
    }

    // 7, 07 and 7.0 are one vertex.
    RawGraph by_value(std::vector<Link> links, Spellings spellings, std::span<const BigInt> values) const {
        std::vector<std::string> labels;
        for (const Vertex old : sort_vertices(links, values)) {
            const bool plain = std::all_of(spellings[old].begin(), spellings[old].end(), is_digit);
            labels.push_back(plain ? std::string{spellings[old]} : values[old].to_string());
        }
        if (labels.size() < spellings.size()) {
            document_.remark("merged " + counted(spellings.size() - labels.size(), "id") +
                             " with others of the same value");
        }
        if (!rounded_.empty()) {
            document_.remark(rounded_,
                             "warning: digits of the id " + quote(rounded_) + " were probably lost when it was saved");
        }
        return {std::move(labels), std::move(links)};
    }

    // Vertices are numbered as they first appear.
    void review_names(std::span<const Link> links, Spellings spellings, Spellings names) const {
        const auto uses = [&](std::size_t vertex) {
            return std::count_if(links.begin(), links.end(),
                                 [&](Link link) { return link.from == vertex || link.to == vertex; });
        };
        const std::string_view name = names.front();
        if (names.size() == 1 && spellings.size() > 2 && kind_of(name) != CellKind::word &&
            uses(static_cast<std::size_t>(std::find(spellings.begin(), spellings.end(), name) - spellings.begin())) ==
                1) {
            document_.fail(name, quote(name) + " is not a whole number, as all other ids are");
        }
        if (2 * names.size() <= spellings.size() || kind_of(name) != CellKind::word) {
            document_.remark(name, "ids are read as names, since " + quote(name) + " is not a whole number");
        }
        if (const auto alike = document_.options().remark ? find_look_alikes(names) : std::nullopt) {
            document_.remark(alike->second, "warning: " + quote(alike->first) + " and " + quote(alike->second) +
                                                " look alike, but are two vertices");
        }
        if (columns_.headings == 0 && links.size() > 1 && !table_.in_brackets() && uses(0) == 1 && uses(1) == 1) {
            document_.remark(edges_.front(), quote(edges_.front()) +
                                                 " is read as an edge; if it is a header, say --skip-rows " +
                                                 std::to_string(document_.line_of(edges_.front())));
        }
    }

    const Table& table_;
    const Document& document_;
    EdgeColumns columns_;
    RowSpan edges_;
    Cells cells_;
    std::size_t widest_ = 0;
    std::string_view rounded_;
    std::string_view wordy_row_;
    bool has_bare_edge_ = false;
    bool told_of_mark_ = false;
};

}  // namespace

RawGraph read_edge_list(const Table& table) {
    refuse_other_languages(table);
    return EdgeListReader{table}.read();
}

}  // namespace limbwise::detail
