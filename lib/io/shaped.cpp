#include "io/shaped.hpp"

#include "io/fields.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// LattE may list, under the matrix, which rows are equations and which variables have a sign.
RowSpan without_latte_notes(RowSpan rows) noexcept {
    const auto is_note = [](std::string_view row) { return is_one_of(take_word(row), {"linearity", "nonnegative"}); };
    while (rows.size() > 1 && is_note(rows.back())) rows = rows.first(rows.size() - 1);
    return rows;
}

// The programs that write these formats separate cells by spaces or tabs, so a CSV file is always a plain table.
bool is_split_at_blanks(const Table& table) noexcept {
    return !table.in_brackets() && (table.delimiter() == blanks || table.delimiter() == '\t');
}

std::size_t cell_count(const Table& table, RowSpan rows) {
    Cells cells;
    std::size_t count = 0;
    for (const std::string_view row : rows) {
        table.split(row, cells);
        count += cells.size();
    }
    return count;
}

std::optional<Shape> shape_at_start(const Cells& cells) noexcept {
    if (cells.size() < 2) return std::nullopt;
    const auto rows = parse_integer<std::size_t>(cells[0]);
    const auto cols = parse_integer<std::size_t>(cells[1]);
    if (!rows || !cols) return std::nullopt;
    return Shape{*rows, *cols};
}

bool has_entries(Shape shape, std::size_t count) noexcept { return UInt128{shape.rows} * shape.cols == count; }

std::string advise_shaped(Shape shape) {
    return "if the first two numbers are the shape " + shape_text(shape.rows, shape.cols) +
           " of a matrix, say --input-format shaped";
}

// Many short lists, such as `1 2 3 4`, happen to start with the shape of a single row. So for a single row or column,
// the hint needs the two spaces that FLINT puts after the shape.
std::optional<std::string> hint_about_one_line(const Table& table, const Cells& cells, Shape shape) {
    assert(cells.size() >= 2);
    if (table.delimiter() != blanks) return std::nullopt;
    const auto gap_after = [&](std::size_t i) { return cells[i + 1].data() - cells[i].data() - std::ssize(cells[i]); };
    const bool set_apart = cells.size() > 2 && gap_after(0) == 1 && gap_after(1) == 2;
    if (!has_entries(shape, cells.size() - 2)) {
        // Numbers that are padded to one width have wider gaps elsewhere too.
        bool is_flint = set_apart && cells.size() > 4 && UInt128{shape.rows} * shape.cols > cells.size() - 2;
        for (std::size_t i = 2; is_flint && i + 1 < cells.size(); ++i) is_flint = gap_after(i) == 1;
        if (!is_flint) return std::nullopt;
        return "if the first two numbers are the shape " + shape_text(shape.rows, shape.cols) +
               ", the file is cut short";
    }
    if (shape.cols < 2 ? !set_apart : shape.rows == 1 && !set_apart) return std::nullopt;
    return advise_shaped(shape);
}

std::optional<std::string> hint_about_shape_line(const Table& table, RowSpan body, Shape shape) {
    if (shape.cols == 2 && table.all_have_width(body.first(1), 2)) {
        // The matrix [[1, 2], [3, 4]] is very common, and its first row happens to be the shape of the second.
        const bool is_textbook = body.size() == 1 && table.cells_of(body.front()) == Cells{"3", "4"};
        if (shape.rows != body.size() || !is_split_at_blanks(table) || is_textbook) return std::nullopt;
        return advise_shaped(shape);
    }
    if (table.all_have_width(body.first(1), 2) && table.all_have_width(body.last(1), 2)) return std::nullopt;
    if (has_entries(shape, cell_count(table, body))) {
        return advise_shaped(shape) + ", which fills it row by row";
    }
    if (body.size() > 1 && body.size() <= shape.rows && table.all_have_width(body.first(body.size() - 1), shape.cols) &&
        cell_count(table, body.last(1)) < shape.cols) {
        return "if the first line is the shape " + shape_text(shape.rows, shape.cols) + ", the last row is cut short";
    }
    if (!table.all_have_width(body, shape.cols)) return std::nullopt;
    return "if the first line is the shape " + shape_text(shape.rows, shape.cols) + ", it does not fit the " +
           counted(body.size(), "row") + " under it";
}

// For rows that may be the triples of a sparse matrix, below a line with its shape and a third number.
std::optional<std::string> hint_about_triples(const Table& table, RowSpan body, const Cells& first, Shape shape) {
    if (!is_split_at_blanks(table) || body.size() < 2) return std::nullopt;
    const bool is_counted = parse_integer<std::size_t>(first[2]) == body.size();
    const bool is_ended = table.cells_of(body.back()) == Cells{"0", "0", "0"};
    if (!is_counted && !is_ended) return std::nullopt;
    Cells cells;
    for (const std::string_view row : body.first(body.size() - (is_ended ? 1 : 0))) {
        table.split(row, cells);
        const std::optional<Shape> position = shape_at_start(cells);
        if (!position || position->rows - 1 >= shape.rows || position->cols - 1 >= shape.cols) return std::nullopt;
    }
    const std::string start =
        "if the rows are the triples of a sparse " + shape_text(shape.rows, shape.cols) + " matrix, ";
    if (is_ended) return start + "say --input-format sms";
    return start + "put the line '%%MatrixMarket matrix coordinate integer general' above them";
}

// For a first row with one number. It may count the numbers below, be the order of a square matrix, or be the first
// half of a shape on two lines.
std::optional<std::string> hint_about_count_line(const Table& table, RowSpan rows, std::size_t count) {
    assert(rows.size() >= 2);
    const RowSpan body = rows.subspan(1);
    if (table.all_have_width(body.first(1), 1)) {
        const auto cols = parse_integer<std::size_t>(table.cells_of(body.front()).front());
        if (!cols || *cols < 2 || count == 0 || count != body.size() - 1 ||
            !table.all_have_width(body.subspan(1), *cols)) {
            return std::nullopt;
        }
        return "if the first two lines are the shape " + shape_text(count, *cols) + ", say " +
               table.document().option_to_skip(body.front());
    }
    const std::size_t width = table.cells_of(body.front()).size();
    if ((count != body.size() || !table.all_have_width(body, width)) && count != cell_count(table, body)) {
        return std::nullopt;
    }
    return "if the first line only counts what follows, say " + table.document().option_to_skip(rows.front());
}

}  // namespace

bool is_under_shape_line(const Table& table, RowSpan rows) {
    const RowSpan matrix = without_latte_notes(rows);
    if (!is_split_at_blanks(table) || matrix.size() < 2) return false;
    const Cells first = table.cells_of(matrix.front());
    const std::optional<Shape> shape = shape_at_start(first);
    return shape && first.size() == 2 && (shape->cols != 2 || matrix.size() != rows.size()) &&
           shape->rows == matrix.size() - 1 && table.all_have_width(matrix.subspan(1), shape->cols);
}

bool is_square_on_one_line(const Table& table, RowSpan rows) {
    if (!is_split_at_blanks(table) || rows.size() != 1) return false;
    const Cells cells = table.cells_of(rows.front());
    const std::optional<Shape> shape = shape_at_start(cells);
    return shape && shape->rows > 1 && shape->rows == shape->cols && has_entries(*shape, cells.size() - 2);
}

void read_shaped(const Table& table, RowSpan rows, MatrixSink& sink) {
    const Document& document = table.document();
    const RowSpan matrix = without_latte_notes(rows);
    Cells cells = matrix.empty() ? Cells{} : table.cells_of(matrix.front());
    const std::string_view line = matrix.empty() ? std::string_view{} : matrix.front();
    if (cells.size() < 2) document.fail(line, "expected the numbers of rows and columns at the start");
    const Shape shape{count_in(document, cells[0]), count_in(document, cells[1])};
    check_entry_limit(document, shape.rows, shape.cols, line);
    const std::size_t count = cell_count(table, matrix) - 2;
    if (!has_entries(shape, count)) {
        document.fail(line, "the shape " + shape_text(shape.rows, shape.cols) + " promises " +
                                counted(shape.rows * shape.cols, "number") + ", but the file holds " +
                                std::to_string(count));
    }
    if (matrix.size() != rows.size()) document.remark(rows[matrix.size()], "skipped LattE's notes under the matrix");

    sink.start(shape.rows, shape.cols, line);
    CellReader reader{document, table.notation(), sink};
    std::size_t next = 0;
    for (std::size_t row = 0; row < matrix.size(); ++row) {
        table.split(matrix[row], cells);
        for (const std::string_view cell : std::span{cells}.subspan(row == 0 ? 2 : 0)) {
            reader.add(next / shape.cols, next % shape.cols, cell);
            ++next;
        }
    }
}

std::optional<std::string> hint_about_first_row(const Table& table, RowSpan rows) {
    if (table.in_brackets() || rows.empty()) return std::nullopt;
    const Cells first = table.cells_of(rows.front());
    if (first.size() == 1 && rows.size() > 1) {
        const auto count = parse_integer<std::size_t>(first.front());
        return count ? hint_about_count_line(table, rows, *count) : std::nullopt;
    }
    const std::optional<Shape> shape = shape_at_start(first);
    if (!shape) return std::nullopt;
    if (rows.size() == 1) return hint_about_one_line(table, first, *shape);
    if (first.size() == 2) return hint_about_shape_line(table, rows.subspan(1), *shape);
    return first.size() == 3 ? hint_about_triples(table, rows.subspan(1), first, *shape) : std::nullopt;
}

}  // namespace limbwise::detail
