// SMS, the sparse format of LinBox and of Dumas's collection of integer matrices:
//
//   2 3 M      rows, columns and a letter
//   1 2 7      row and column from 1, and the value
//   0 0 0      the end

#include "io/fields.hpp"
#include "io/readers.hpp"

namespace limbwise::detail {

void read_sms(const Document& document, MatrixSink& sink) {
    const Rows lines = split_rows(document, document.content(), false);
    if (lines.empty()) document.fail("the line 'ROWS COLUMNS M' of SMS is missing");
    Cells fields;
    const auto split = [&](std::string_view line, std::string_view form) {
        split_cells(line, blanks, fields);
        if (fields.size() == 3) return;
        document.fail(line, "expected " + quote(form) + " in SMS, but found " + quote(line));
    };
    split(lines.front(), "ROWS COLUMNS M");
    const std::uint64_t rows = count_in(document, fields[0]);
    const std::uint64_t cols = count_in(document, fields[1]);
    split_cells(lines.back(), blanks, fields);
    if (lines.size() == 1 || fields != Cells{"0", "0", "0"}) {
        document.fail(lines.back(), "SMS ends with the line '0 0 0'; this file may be cut short");
    }

    sink.start(rows, cols, lines.front());
    CellReader reader{document, {}, sink};
    // Programs differ on whether a second value for one position replaces the first or adds to it.
    std::vector<bool> stored(sink.wants_only_pattern() ? 0 : rows * cols);
    for (const std::string_view line : RowSpan{lines}.subspan(1, lines.size() - 2)) {
        split(line, "ROW COLUMN VALUE");
        const std::size_t row = index_in(document, fields[0], rows);
        const std::size_t col = index_in(document, fields[1], cols);
        if (!sink.wants_only_pattern()) {
            if (stored[row * cols + col]) document.fail(line, "this position has a value already");
            stored[row * cols + col] = true;
        }
        reader.add(row, col, fields[2]);
    }
}

}  // namespace limbwise::detail
