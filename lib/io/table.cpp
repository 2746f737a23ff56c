#include "io/table.hpp"

namespace limbwise::detail {
namespace {

// Excel's way to state the delimiter: a first line "sep=;".
std::optional<char> take_declared_delimiter(std::string_view& text) {
    std::string_view rest = text;
    std::string_view line = take_line(rest);
    consume(line, "\"");
    if (!consume(line, "sep=") || line.empty() || !contains(",;\t| ", line.front())) return std::nullopt;
    text = rest;
    return line.front();
}

// Overwrites the commas and spaces inside tuples such as `(0, 1)`, so that they do not count as delimiters.
std::string with_tuples_joined(std::string_view row) {
    std::string text{row};
    for (std::size_t open = row.find('('); open != nowhere; open = row.find('(', open)) {
        const std::size_t end = open + std::max<std::size_t>(tuple_length(row.substr(open)), 1);
        for (; open < end; ++open) {
            if (contains(any_delimiter, text[open])) text[open] = 'x';
        }
    }
    return text;
}

// Scores how well a delimiter splits a row. Any title can be split at spaces, so a split into numbers scores much more
// than a split into words.
unsigned delimiter_score(std::string_view row, char delimiter) {
    constexpr unsigned splits = 1;
    constexpr unsigned starts_with_numbers = 10;
    constexpr unsigned all_numbers = 12;

    const std::string joined = with_tuples_joined(row.substr(0, std::size_t{1} << 16));
    const std::string_view start = joined;
    Cells cells;
    split_cells(start.substr(0, start.find(" {")), delimiter, cells);  // networkx puts attributes in braces
    if (cells.size() < 2) return delimiter != blanks && row.ends_with(delimiter) ? splits : 0;
    cells.resize(std::min<std::size_t>(cells.size(), 16));
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const CellKind kind = kind_of(cells[i]);
        const bool is_label = i == 0 && kind == CellKind::word && delimiter != blanks;
        // "1,234 567,890" splits into numbers either way, but not if spaces separate no thousands.
        const bool is_number = kind == CellKind::number && (delimiter == ';' || !contains(cells[i], ' '));
        if (!is_number && kind != CellKind::empty && !is_label) return i < 2 ? splits : starts_with_numbers;
    }
    return all_numbers;
}

}  // namespace

Table::Table(const Document& document, Parentheses parentheses) : document_{document} {
    std::string_view text = document.content();
    const std::optional<char> declared = take_declared_delimiter(text);
    if (auto rows = parentheses == Parentheses::around_rows ? bracketed_rows(document, text) : std::nullopt) {
        rows_ = std::move(*rows);
        in_brackets_ = true;
        const auto has_comma = [](std::string_view row) { return contains(row, ','); };
        delimiter_ = std::any_of(rows_.begin(), rows_.end(), has_comma) ? ',' : blanks;
        return;
    }

    rows_ = split_rows(document, text, true);
    if (rows_.empty()) document.fail(trim(text).empty() ? "there is no data: it is empty" : "there is no data");
    if (declared) {
        delimiter_ = *declared;
    } else {
        find_delimiter();
    }
    find_margin();
    notation_ = {find_decimal_mark(), delimiter_ == ';'};
    // CSV uses semicolons in countries with a decimal comma, so with that delimiter the mark stays undecided. Otherwise
    // it is taken to be the point, which is certain if commas are the delimiter.
    if (notation_.mark != DecimalMark::automatic || delimiter_ == ';') return;
    notation_ = {.mark = DecimalMark::point, .mark_is_assumed = delimiter_ != ','};
}

void Table::find_delimiter() {
    // On a tie the first wins: tabs and semicolons are seldom part of a cell, but commas and spaces are.
    unsigned best = 0;
    for (const char candidate : {'\t', ';', ',', '|', blanks}) {
        unsigned total = 0;
        for (const std::string_view row : sample()) total += delimiter_score(row, candidate);
        if (total <= best) continue;
        best = total;
        delimiter_ = candidate;
    }
}

void Table::find_margin() {
    std::optional<std::size_t> least;
    Cells cells;
    for (const std::string_view row : sample()) {
        split_cells(row, delimiter_, cells);
        if (cells.size() < 2) continue;
        std::size_t empty = 0;
        while (cells[empty].empty()) ++empty;
        least = std::min(least.value_or(empty), empty);
    }
    if (document_.options().skip_columns == 0) margin_ = least.value_or(0);
    if (margin_ != 0) document_.remark("skipped " + counted(margin_, "empty column") + " at the left");
}

// The first cell that is a number with only one of the two marks decides. Without one, it stays automatic.
DecimalMark Table::find_decimal_mark() const {
    if (document_.options().decimal_mark != DecimalMark::automatic) return document_.options().decimal_mark;
    // Only rows with one of these characters can decide. If commas are the delimiter, a comma within a cell needs
    // quotes.
    std::string_view clues = delimiter_ == ',' ? "\"" : ",";
    if (delimiter_ == ';') clues = ",.";
    Cells cells;
    for (const char sign : clues) {
        if (!contains(document_.content(), sign)) continue;
        for (const std::string_view row : rows_) {
            if (!contains(row, sign)) continue;
            split_cells(row, delimiter_, cells);
            for (const std::string_view cell : cells) {
                if (!contains(cell, ',') && !contains(cell, '.')) continue;
                const bool with_point = parse_numeral(cell, {DecimalMark::point, true}).has_value();
                const bool with_comma = parse_numeral(cell, {DecimalMark::comma, true}).has_value();
                if (with_point != with_comma) return with_point ? DecimalMark::point : DecimalMark::comma;
            }
        }
    }
    return DecimalMark::automatic;
}

std::size_t Table::usual_width() const {
    std::vector<std::size_t> widths;
    for (const std::string_view row : sample()) widths.push_back(cells_of(row).size());
    std::size_t usual = 0;
    std::ptrdiff_t most = 0;
    for (const std::size_t width : widths) {
        const std::ptrdiff_t count = std::count(widths.begin(), widths.end(), width);
        if (count < most) continue;
        most = count;
        usual = width;
    }
    return usual;
}

bool Table::all_have_width(RowSpan rows, std::size_t width) const {
    Cells cells;
    return std::ranges::all_of(rows, [&](std::string_view row) {
        split(row, cells);
        return cells.size() == width;
    });
}

void Table::split(std::string_view row, Cells& cells) const {
    if (mixes_delimiters_) return split_at_any(row, any_delimiter, cells);
    split_cells(row, delimiter_, cells);
    std::size_t dropped = document_.options().skip_columns;
    if (margin_ != 0 && cells.size() > 1) {
        for (; dropped < margin_; ++dropped) {
            if (!cells[dropped].empty()) document_.fail(cells[dropped], "this column is empty in the rows above");
        }
    }
    if (dropped != 0) {
        cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(std::min(dropped, cells.size())));
    }
}

Cells Table::cells_of(std::string_view row) const {
    Cells cells;
    split(row, cells);
    return cells;
}

}  // namespace limbwise::detail
