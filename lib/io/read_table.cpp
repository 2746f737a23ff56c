// The numbers of a table whose layout is known.

#include "io/readers.hpp"
#include "io/shaped.hpp"

namespace limbwise::detail {
namespace {

// Remarks on the rows and columns that are skipped, and throws ReadError if the layout is ambiguous.
void check_layout(const Table& table, const TableLayout& layout) {
    const Document& document = table.document();
    if (layout.body.empty() && !table.in_brackets()) {
        document.fail(layout.headings.back(),
                      "there are no numbers, only text such as " + quote(layout.headings.back()));
    }
    if (layout.index == IndexColumn::ambiguous) {
        const std::string skip = document.option_to_skip(layout.headings.back());
        document.fail(layout.body.front(), "the first column counts the rows and has no heading; say " + skip +
                                               " if it is data, or " + skip + " --skip-columns 1 if it is an index");
    }
    remark_on_headings(document, layout.headings);
    if (!layout.headings.empty() && table.delimiter() != blanks &&
        table.cells_of(layout.headings.back()).size() > table.usual_width()) {
        document.remark(layout.headings.back(), "warning: there are more headings than columns with values");
    }
    if (layout.first_column() != 0) {
        document.remark("skipped the first column, an index of the rows");
        if (lower_case(layout.body.back().substr(0, 5)) == "total") {
            document.remark(layout.body.back(), "warning: the row of totals is read as data");
        }
    } else if (!layout.headings.empty() && layout.body.size() >= 3 && table.usual_width() > 1 &&
               first_column_counts_up(table, layout.body)) {
        document.remark("the first column counts the rows, and is read as data; --skip-columns 1 would skip it");
    }
}

// The row's cells without its index.
std::span<const std::string_view> numbers_of(const Table& table, const TableLayout& layout, std::string_view row,
                                             Cells& cells) {
    table.split(row, cells);
    if (layout.index == IndexColumn::labels && !cells.empty() && kind_of(cells.front()) == CellKind::number) {
        table.document().fail(cells.front(),
                              "this row starts with a number, but the last rows start with text; "
                              "--skip-columns 1 would skip the first column");
    }
    return std::span{cells}.subspan(std::min(layout.first_column(), cells.size()));
}

[[noreturn]] void fail_ragged(const Table& table, const TableLayout& layout, std::size_t row, std::size_t found,
                              std::size_t expected) {
    const Document& document = table.document();
    const std::string above = std::to_string(document.line_of(layout.body.front()));
    std::string cause = "this row has " + counted(found, "cell") + ", but the row on line " + above + " has " +
                        std::to_string(expected);
    if (const std::optional<std::string> hint = hint_about_first_row(table, layout.body)) cause += "; " + *hint;
    document.fail(layout.body[row], cause);
}

// Fails if the first row has a cell that is not a number. That cell may belong to a header or an index column that was
// too uncertain to skip, so the message says how to skip it.
void check_first_row(const Table& table, const TableLayout& layout) {
    if (layout.body.size() < 2 || table.in_brackets()) return;
    Cells cells;
    for (const std::string_view& cell : numbers_of(table, layout, layout.body.front(), cells)) {
        if (parse_integer<std::int64_t>(cell) || kind_of(cell) == CellKind::number) continue;
        const auto column = static_cast<std::size_t>(&cell - cells.data());
        const Cells last_row = table.cells_of(layout.body.back());
        std::string cause = cell.empty() ? "a cell is empty" : quote(cell) + " is not a number";
        const RowKinds kinds{cells};
        if (column < last_row.size() && kind_of(last_row[column]) != CellKind::number) {
            cause += column == 0 ? "; if this column is an index, say --skip-columns 1"
                                 : "; if this column is no data, remove it from the file";
        } else if (kinds.words > kinds.numbers || (kinds.numbers == 0 && kinds.typos > 1)) {
            // A row that is mostly numbers is data with a typo, and skipping it would hide the loss.
            cause += "; if this row is a header, say " + table.document().option_to_skip(cell);
        }
        table.document().fail(cell, cause);
    }
}

// Warns if the spaces in rows such as `5` and `1 000` may separate thousands rather than cells.
void warn_of_grouping_spaces(const Table& table, RowSpan rows) {
    const auto is_one_number = [](std::string_view row) {
        return parse_numeral(row, {.spaces_separate_thousands = true}).has_value();
    };
    if (table.delimiter() != blanks || !std::ranges::all_of(rows, is_one_number)) return;
    const auto grouped = std::ranges::find_if(rows, [](std::string_view row) { return contains(trim(row), ' '); });
    if (grouped == rows.end()) return;
    table.document().remark(
        *grouped, "warning: " + quote(*grouped) + " is read as several numbers; if it is one, remove its spaces");
}

}  // namespace

void read_table(const Table& table, const TableLayout& layout, MatrixSink& sink) {
    const Document& document = table.document();
    check_layout(table, layout);
    check_first_row(table, layout);
    Cells cells;
    const std::size_t rows = layout.body.size();
    const std::size_t cols = rows == 0 ? 0 : numbers_of(table, layout, layout.body.front(), cells).size();
    if (cols == 0 && !table.in_brackets()) document.fail(layout.body.front(), "no columns are left in this row");
    const auto checked_row = [&](std::size_t row) {
        const auto numbers = numbers_of(table, layout, layout.body[row], cells);
        if (numbers.size() != cols) fail_ragged(table, layout, row, numbers.size(), cols);
        return numbers;
    };

    // If the file is too short for rows * cols cells, some row is too short. Report that before allocating the matrix.
    if (UInt128{rows} * cols > document.content().size()) {
        for (std::size_t row = 0; row < rows; ++row) checked_row(row);
    }
    sink.start(rows, cols, {});
    CellReader reader{document, table.notation(), sink};
    for (std::size_t row = 0; row < rows; ++row) {
        const auto numbers = checked_row(row);
        for (std::size_t col = 0; col < cols; ++col) reader.add(row, col, numbers[col]);
    }
}

void read_list(const Table& table, const TableLayout& layout, MatrixSink& sink) {
    Cells cells;
    std::size_t count = 0;
    bool ragged = false;
    std::string_view grouped;  // such as 1,234 among rows of another length
    for (std::size_t row = 0; row < layout.body.size(); ++row) {
        const std::size_t size = numbers_of(table, layout, layout.body[row], cells).size();
        ragged = ragged || count != row * size;
        count += size;
        if (table.delimiter() == ',' && size > 1 && grouped.empty() && parse_numeral(layout.body[row], {})) {
            grouped = layout.body[row];
        }
    }
    if (!ragged) return read_table(table, layout, sink);
    if (!grouped.empty() && !table.in_brackets()) {
        table.document().fail(grouped, quote(grouped) +
                                           " may be one number or several; put it in quotes if it is one, "
                                           "or a space after each comma");
    }

    check_layout(table, layout);
    check_first_row(table, layout);
    table.document().remark("the rows differ in length, and are read as one list");
    warn_of_grouping_spaces(table, layout.body);
    sink.start(1, count, {});
    CellReader reader{table.document(), table.notation(), sink};
    std::size_t next = 0;
    for (const std::string_view row : layout.body) {
        for (const std::string_view cell : numbers_of(table, layout, row, cells)) reader.add(0, next++, cell);
    }
}

}  // namespace limbwise::detail
