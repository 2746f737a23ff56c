#include "io/table_layout.hpp"

namespace limbwise::detail {
namespace {

using CellSpan = std::span<const std::string_view>;

bool counts_from(CellSpan cells, std::size_t first) noexcept {
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (parse_integer<std::size_t>(cells[i]) != first + i) return false;
    }
    return !cells.empty();
}

Cells first_cells(const Table& table, RowSpan rows) {
    Cells column;
    Cells cells;
    for (const std::string_view row : rows.first(std::min(rows.size(), table.sample().size()))) {
        table.split(row, cells);
        column.push_back(cells.empty() ? row.substr(0, 0) : cells.front());
    }
    return column;
}

bool names_index(std::string_view heading) { return is_one_of(lower_case(heading), {"", "#", "index", "unnamed: 0"}); }

bool names_ids(std::string_view heading) {
    return is_one_of(lower_case(heading), {"id", "name", "label", "row", "node", "vertex"});
}

// One cell such as "2024 results".
bool is_phrase(CellSpan cells) noexcept {
    if (cells.size() != 1) return false;
    const std::size_t space = cells.front().find(' ');
    return space != nowhere && std::any_of(cells.front().begin() + space, cells.front().end(), is_letter);
}

class LayoutFinder {
public:
    explicit LayoutFinder(const Table& table) : table_{table}, rows_{table.rows()}, width_{table.usual_width()} {
        if (width_ < 2 || rows_.size() < 2) return;
        const RowKinds above = kinds_of(rows_.size() - 2);
        labelled_ = kinds_of(rows_.size() - 1).first == CellKind::word &&
                    (above.first == CellKind::word || above.first == CellKind::empty);
    }

    [[nodiscard]] TableLayout find() const {
        std::size_t count = count_headings();
        if (count + 1 < rows_.size() && is_header_of_numbers(count)) {
            return {rows_.first(count + 1), rows_.subspan(count + 1), IndexColumn::marked};
        }
        TableLayout layout{rows_.first(count), rows_.subspan(count),
                           labelled_ ? IndexColumn::labels : IndexColumn::none};
        if (count != 0 && !layout.body.empty() && table_.document().options().skip_columns == 0) {
            const IndexColumn index = index_under(layout.headings.back(), layout.body);
            if (index != IndexColumn::none) layout.index = index;
        }
        return layout;
    }

private:
    [[nodiscard]] RowKinds kinds_of(std::size_t row) const { return RowKinds{table_.cells_of(rows_[row])}; }

    // Counts the titles and the header. A row such as `Rows,3` could be damaged data, so it counts only if its first
    // cell ends with a colon, or if a header follows.
    [[nodiscard]] std::size_t count_headings() const {
        std::size_t count = 0;
        bool has_header = false;
        for (std::size_t row = 0; row < table_.sample().size(); ++row) {
            const Cells cells = table_.cells_of(rows_[row]);
            const RowKinds kinds{cells};
            const bool is_detail = !labelled_ && kinds.first == CellKind::word;
            const bool is_title =
                (kinds.is_title(width_) && (!labelled_ || kinds.words > 1)) || (width_ > 1 && is_phrase(cells));
            if (has_header && kinds.size == width_ && kinds.typos >= kinds.words) break;
            if (kinds.is_heading() && (count == row || kinds.size == width_)) {
                count = row + 1;
                has_header = kinds.size == width_;
            } else if (count == row && (is_title || (is_detail && cells.front().ends_with(':')))) {
                ++count;
            } else if (!is_detail) {
                break;
            }
        }
        return count;
    }

    // pandas numbers the columns that have no names, and leaves the first cell empty: `,0,1,2`. A row of data that has
    // merely lost its first cell must not be taken for such a header.
    [[nodiscard]] bool is_header_of_numbers(std::size_t row) const {
        const Cells cells = table_.cells_of(rows_[row]);
        if (cells.size() != width_ || width_ < 2 || kind_of(cells.front()) == CellKind::number) return false;
        const CellSpan names = CellSpan{cells}.subspan(1);
        const RowSpan body = rows_.subspan(row + 1);
        const Cells index = first_cells(table_, body);
        if (names.size() == body.size() && names.size() > 1 && std::equal(index.begin(), index.end(), names.begin())) {
            return true;
        }
        if (!names_index(cells.front()) && !names_ids(cells.front())) return false;
        if (counts_from(names, 0) || (labelled_ && (cells.front().empty() || counts_from(names, 1)))) return true;
        return first_column_counts_up(table_, body) &&
               (body.size() >= 3 || (body.size() == 2 && counts_from(names, 1)));
    }

    [[nodiscard]] IndexColumn index_under(std::string_view header, RowSpan body) const {
        const Cells names = table_.cells_of(header);
        const std::size_t width = table_.cells_of(body.front()).size();
        if (names.empty() || width < 2) return IndexColumn::none;
        const bool counts = first_column_counts_up(table_, body);
        if (names.size() == width) {
            const bool marked = names.front().empty() || lower_case(names.front()) == "unnamed: 0";
            return marked || (counts && names_index(names.front())) ? IndexColumn::marked : IndexColumn::none;
        }
        // R's write.table and the print-out of pandas give the index no heading.
        if (names.size() + 1 != width || !counts) return IndexColumn::none;
        if (body.front().starts_with('"') || header.starts_with("  ") || names.front() == "V1") {
            return IndexColumn::marked;
        }
        return body.size() >= 3 ? IndexColumn::ambiguous : IndexColumn::none;
    }

    const Table& table_;
    RowSpan rows_;
    std::size_t width_;
    bool labelled_ = false;  // whether the last rows start with a word, as they do in a column of labels
};

}  // namespace

RowKinds::RowKinds(CellSpan cells) : size{cells.size()} {
    for (const std::string_view& cell : cells) {
        const CellKind kind = parse_integer<std::int64_t>(cell) ? CellKind::number : kind_of(cell);
        if (&cell == cells.data()) first = kind;
        numbers += kind == CellKind::number;
        words += kind == CellKind::word;
        missing += kind == CellKind::missing;
        typos += kind == CellKind::typo;
    }
}

TableLayout find_layout(const Table& table) {
    return table.in_brackets() ? TableLayout{{}, table.rows()} : LayoutFinder{table}.find();
}

bool first_column_counts_up(const Table& table, RowSpan rows) {
    const Cells column = first_cells(table, rows);
    return counts_from(column, 0) || counts_from(column, 1);
}

void remark_on_headings(const Document& document, RowSpan headings) {
    for (const std::string_view row : headings) document.remark(row, "skipped the title or header " + quote(row));
}

}  // namespace limbwise::detail
