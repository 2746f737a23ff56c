// Vertices may have names, so any row of words could be an edge rather than a header. A row is therefore taken for a
// header only if its words do not occur again as vertices. Even if such a row was meant as an edge, it is in no
// triangle, so skipping it cannot change the count.

#include "io/graphs/edge_columns.hpp"

#include "io/signatures.hpp"
#include "io/table_layout.hpp"

namespace limbwise::detail {
namespace {

// "Source Node ID" gives "source".
std::string stem_of(std::string_view heading) {
    std::string stem = lower_case(heading);
    std::erase_if(stem, [](char c) { return !is_letter(c) && !is_digit(c); });
    for (const std::string_view suffix : {"id", "name", "label", "node", "vertex"}) {
        if (stem.ends_with(suffix)) stem.erase(stem.size() - suffix.size());
    }
    return stem;
}

std::optional<std::size_t> column_named(const Cells& headings, std::initializer_list<std::string_view> stems) {
    for (std::size_t column = 0; column < headings.size(); ++column) {
        if (is_one_of(stem_of(headings[column]), stems)) return column;
    }
    return std::nullopt;
}

// Such as `u` and `v`, `protein1` and `protein2`, or `user_a` and `user_b`.
bool are_paired(std::string_view first, std::string_view second) {
    if (first.size() != second.size()) return false;
    const std::string a = lower_case(first);
    const std::string b = lower_case(second);
    const auto [in_a, in_b] = std::ranges::mismatch(a, b);
    return in_a != a.end() && std::equal(in_a + 1, a.end(), in_b + 1) &&
           is_one_of(std::string{*in_a, *in_b}, {"uv", "ij", "ab", "xy", "01", "12"});
}

// Whether the first column's heading says that it holds row numbers, dates or weights. A plain `id` may be an end, as
// in `id,parent,weight`, so for such headings the next two must also form a pair.
bool first_column_is_not_an_end(const Cells& headings) {
    if (headings.size() < 3) return false;
    const std::string stem = stem_of(headings[0]);
    if (headings[0] == "#" || is_one_of(stem, {"edge", "link", "index", "idx", "unnamed0", "rowid"})) return true;
    return is_one_of(stem, {"", "e", "row", "no", "nr", "n", "key", "t", "time", "timestamp", "date", "day", "year",
                            "layer", "weight"}) &&
           are_paired(headings[1], headings[2]);
}

// Whether the last comment above the rows is a header such as `# time source target`.
bool comment_puts_ends_second(const Table& table, std::size_t width) {
    const Rows comments = leading_comments(table.document());
    if (comments.empty() || table.skipped_columns() != 0) return false;
    Cells headings;
    split_at_any(comments.back(), any_delimiter, headings);
    if (headings.size() != width || width < 3) return false;
    // In `# Columns: from to` the first word is not the heading of a column.
    return !headings[0].ends_with(':') && column_named(headings, {"source", "from", "src"}) == 1U &&
           column_named(headings, {"target", "to", "dst", "dest", "destination"}) == 2U;
}

class ColumnFinder {
public:
    explicit ColumnFinder(const Table& table) : table_{table}, rows_{table.rows()}, width_{table.usual_width()} {}

    [[nodiscard]] EdgeColumns find() const {
        for (std::size_t row = 0; row < table_.sample().size(); ++row) {
            if (const auto columns = named_columns(row)) return *columns;
            // Only titles can come before a header, so stop at the first row that could be an edge.
            const RowKinds kinds{table_.cells_of(rows_[row])};
            if (kinds.size == width_ && (kinds.first == CellKind::number || !is_set_apart(row))) break;
        }
        EdgeColumns columns;
        while (columns.headings + 1 < table_.sample().size() && is_heading(columns.headings)) ++columns.headings;
        if (columns.headings != 0 && has_index(columns.headings - 1)) columns = {columns.headings, 1, 2};
        const Cells edge = table_.cells_of(table_.sample().back());
        if (edge.size() > 2 && is_one_of(edge[1], {"->", "--", "-", "<->", "=>"})) columns.to = 2;
        if (columns.headings != 0 && columns.from == 0 && width_ >= 3) {
            const Cells headings = table_.cells_of(rows_[columns.headings - 1]);
            if (headings.size() == width_ && first_column_is_not_an_end(headings))
                columns = {columns.headings, 1, 2, true};
        }
        // A comment is weak evidence, so these columns do not count as named, and may still get a warning.
        if (columns.headings == 0 && columns.to == 1 && comment_puts_ends_second(table_, width_)) return {0, 1, 2};
        return columns;
    }

    // The columns that the options name.
    [[nodiscard]] EdgeColumns choose() const {
        const Document& document = table_.document();
        const ReadOptions& options = document.options();
        if (options.from_column.empty() || options.to_column.empty()) {
            document.fail("an edge has two ends, but the column of only one is named");
        }
        const bool by_heading = !is_digits(options.from_column) || !is_digits(options.to_column);
        const std::size_t headings =
            by_heading ? header_with(is_digits(options.from_column) ? options.to_column : options.from_column) + 1
            : table_.in_brackets() ? 0
                                   : find().headings;
        const EdgeColumns columns{headings, column_for(options.from_column, headings),
                                  column_for(options.to_column, headings), true};
        if (columns.from == columns.to) document.fail("the two ends of an edge cannot be in one column");
        return columns;
    }

private:
    // The columns whose heading in `row` is exactly `name`, or if there are none, differs from it only in case.
    [[nodiscard]] std::vector<std::size_t> columns_headed(std::size_t row, std::string_view name) const {
        const Cells cells = table_.cells_of(rows_[row]);
        const bool has_exact = std::ranges::find(cells, name) != cells.end();
        std::vector<std::size_t> columns;
        for (std::size_t column = 0; column < cells.size(); ++column) {
            if (has_exact ? cells[column] == name : lower_case(cells[column]) == lower_case(name))
                columns.push_back(column);
        }
        return columns;
    }

    [[nodiscard]] std::size_t header_with(std::string_view name) const {
        for (std::size_t row = 0; row < table_.sample().size(); ++row) {
            const std::size_t size = table_.cells_of(rows_[row]).size();
            const bool is_title = table_.delimiter() == blanks && size > width_;
            if (!is_title && size > 1 && !columns_headed(row, name).empty()) return row;
        }
        table_.document().fail("no column is headed " + quote(name) +
                               (rows_.empty() ? "" : "; the first row is " + quote(rows_.front())));
    }

    [[nodiscard]] std::size_t column_for(std::string_view name, std::size_t headings) const {
        const Document& document = table_.document();
        if (is_digits(name)) {
            const std::size_t number = parse_integer<std::size_t>(name).value_or(0);
            const std::size_t skipped = table_.skipped_columns();
            if (number > skipped && number - skipped <= width_) return number - skipped - 1;
            document.fail("there is no column " + std::string{name} + " to read; they go from " +
                          std::to_string(skipped + 1) + " to " + std::to_string(skipped + width_));
        }
        const std::string_view header = rows_[headings - 1];
        const std::vector<std::size_t> columns = columns_headed(headings - 1, name);
        if (columns.size() != 1) {
            document.fail(header, (columns.empty() ? "no column is headed " : "several columns are headed ") +
                                      quote(name) + " in " + quote(header));
        }
        const bool lacks_index = table_.cells_of(header).size() + 1 == width_ && has_index(headings - 1);
        return columns.front() + (lacks_index ? 1 : 0);
    }

    // Whether a blank line comes between this row and one of the next few, or it has the form "Date: ...".
    [[nodiscard]] bool is_set_apart(std::size_t row) const {
        const std::string_view later = rows_[std::min(row + 4, rows_.size() - 1)];
        return contains({rows_[row].data(), later.data()}, "\n\n") || contains(rows_[row], ':');
    }

    [[nodiscard]] std::optional<EdgeColumns> named_columns(std::size_t row) const {
        const Cells cells = table_.cells_of(rows_[row]);
        auto from = column_named(cells, {"source", "from", "src", "start", "origin", "node1", "id1", "vertex1"});
        auto to = column_named(cells, {"target", "to", "dst", "dest", "destination", "end", "node2", "id2", "vertex2"});
        // In `u,v,start,end` the last two are times.
        if (from > 1U && stem_of(cells[*from]) == "start" && are_paired(cells[0], cells[1])) return std::nullopt;
        if (!from && !to && cells.size() > 2) {
            from = column_named(cells, {"u"});
            to = column_named(cells, {"v"});
        }
        if (!from || !to || RowKinds{cells}.numbers != 0) return std::nullopt;
        // "Links from pages to pages" is a title.
        if (table_.delimiter() == blanks && cells.size() > width_) return std::nullopt;
        if (is_vertex_below(row, cells[*from]) || is_vertex_below(row, cells[*to])) return std::nullopt;
        const std::size_t shift = cells.size() + 1 == width_ && has_index(row) ? 1 : 0;
        return EdgeColumns{row + 1, *from + shift, *to + shift, true};
    }

    [[nodiscard]] bool is_heading(std::size_t row) const {
        const Cells cells = table_.cells_of(rows_[row]);
        const RowKinds kinds{cells};
        if (cells.size() < 2) return kinds.first == CellKind::word;
        if (cells.front().empty()) {
            const bool named = kinds.is_heading() && cells.size() > 2 && !is_vertex_below(row, cells[1]);
            return named || (cells.size() > 2 && first_column_counts_up(table_, rows_.subspan(row + 1)));
        }

        // A heading has words where the edges have numbers, whether those are ids or weights.
        const RowKinds edge{table_.cells_of(table_.sample().back())};
        const bool differs = (kinds.is_heading() && edge.numbers != 0) ||
                             (kinds.is_title(width_) && edge.first == CellKind::number) || cells.front().ends_with(':');
        const auto is_vertex = [&](std::string_view cell) {
            return (kind_of(cell) == CellKind::word || tuple_length(cell) != 0) && is_vertex_below(row, cell);
        };
        return differs && !is_vertex(cells[0]) && !is_vertex(cells[1]);
    }

    // pandas leaves the index's heading empty; R leaves it out, and quotes the index.
    [[nodiscard]] bool has_index(std::size_t header) const {
        const Cells cells = table_.cells_of(rows_[header]);
        const RowSpan body = rows_.subspan(header + 1);
        if (cells.size() < 2 || body.empty() || width_ < 3) return false;
        if (cells.front().empty()) return true;
        return cells.size() + 1 == width_ && body.front().starts_with('"') && first_column_counts_up(table_, body);
    }

    // Whether `name` is one of the first two cells of any row after `row`.
    [[nodiscard]] bool is_vertex_below(std::size_t row, std::string_view name) const {
        Cells cells;
        for (const std::string_view later : rows_.subspan(row + 1)) {
            if (!contains(later, name)) continue;
            table_.split(later, cells);
            if (cells.size() >= 2 && (cells[0] == name || cells[1] == name)) return true;
        }
        return false;
    }

    const Table& table_;
    RowSpan rows_;
    std::size_t width_;
};

}  // namespace

EdgeColumns find_edge_columns(const Table& table) {
    if (names_edge_columns(table.document().options())) return ColumnFinder{table}.choose();
    return table.in_brackets() ? EdgeColumns{} : ColumnFinder{table}.find();
}

}  // namespace limbwise::detail
