// Vertices may have names, so any row of words may be an edge. One test guards every guess here: the words of a header
// do not come again as vertices. A row that passes it is in no triangle even if it was meant as an edge.

#include "io/edge_columns.hpp"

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

class ColumnFinder {
public:
    explicit ColumnFinder(const Table& table) : table_{table}, rows_{table.rows()}, width_{table.usual_width()} {}

    [[nodiscard]] EdgeColumns find() const {
        for (std::size_t row = 0; row < table_.sample().size(); ++row) {
            if (const auto columns = named_columns(row)) return *columns;
            // Only titles stand above a header: no row that could be an edge.
            const RowKinds kinds{table_.cells_of(rows_[row])};
            if (kinds.size == width_ && (kinds.first == CellKind::number || !is_set_apart(row))) break;
        }
        EdgeColumns columns;
        while (columns.headings + 1 < table_.sample().size() && is_heading(columns.headings)) ++columns.headings;
        if (columns.headings != 0 && has_index(columns.headings - 1)) columns = {columns.headings, 1, 2};
        const Cells edge = table_.cells_of(table_.sample().back());
        if (edge.size() > 2 && is_one_of(edge[1], {"->", "--", "-", "<->", "=>"})) columns.to = 2;
        return columns;
    }

private:
    // Whether a blank line comes between this row and one of the next few, or it has the form "Date: ...".
    [[nodiscard]] bool is_set_apart(std::size_t row) const {
        const std::string_view later = rows_[std::min(row + 4, rows_.size() - 1)];
        return contains({rows_[row].data(), later.data()}, "\n\n") || contains(rows_[row], ':');
    }

    [[nodiscard]] std::optional<EdgeColumns> named_columns(std::size_t row) const {
        const Cells cells = table_.cells_of(rows_[row]);
        const auto from = column_named(cells, {"source", "from", "src", "start", "origin", "node1", "id1", "vertex1"});
        const auto to =
            column_named(cells, {"target", "to", "dst", "dest", "destination", "end", "node2", "id2", "vertex2"});
        if (!from || !to || RowKinds{cells}.numbers != 0) return std::nullopt;
        // "Links from pages to pages" is a title.
        if (table_.delimiter() == blanks && cells.size() > width_) return std::nullopt;
        if (comes_again(row, cells[*from]) || comes_again(row, cells[*to])) return std::nullopt;
        const std::size_t shift = cells.size() + 1 == width_ && has_index(row) ? 1 : 0;
        return EdgeColumns{row + 1, *from + shift, *to + shift, true};
    }

    [[nodiscard]] bool is_heading(std::size_t row) const {
        const Cells cells = table_.cells_of(rows_[row]);
        const RowKinds kinds{cells};
        if (cells.size() < 2) return kinds.first == CellKind::word;
        if (cells.front().empty()) {
            const bool named = kinds.is_heading() && cells.size() > 2 && !comes_again(row, cells[1]);
            return named || (cells.size() > 2 && first_column_counts(table_, rows_.subspan(row + 1)));
        }

        // Words where the edges have numbers, be they ids or weights.
        const RowKinds edge{table_.cells_of(table_.sample().back())};
        const bool differs = (kinds.is_heading() && edge.numbers != 0) ||
                             (kinds.is_title(width_) && edge.first == CellKind::number) || cells.front().ends_with(':');
        const auto is_vertex = [&](std::string_view cell) {
            return kind_of(cell) == CellKind::word && comes_again(row, cell);
        };
        return differs && !is_vertex(cells[0]) && !is_vertex(cells[1]);
    }

    // pandas leaves the index's heading empty; R leaves it out, and quotes the index.
    [[nodiscard]] bool has_index(std::size_t header) const {
        const Cells cells = table_.cells_of(rows_[header]);
        const RowSpan body = rows_.subspan(header + 1);
        if (cells.size() < 2 || body.empty() || width_ < 3) return false;
        if (cells.front().empty()) return true;
        return cells.size() + 1 == width_ && body.front().starts_with('"') && first_column_counts(table_, body);
    }

    [[nodiscard]] bool comes_again(std::size_t row, std::string_view name) const {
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
    return table.in_brackets() ? EdgeColumns{} : ColumnFinder{table}.find();
}

}  // namespace limbwise::detail
