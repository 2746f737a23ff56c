#include "io/cells.hpp"

#include "graph/large_vector.hpp"
#include "io/numeral.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

constexpr bool is_separator(char c) noexcept { return is_blank(c) || c == ',' || c == ';'; }

// Where the quote at `open` closes; a doubled quote does not close it.
std::size_t closing_quote(std::string_view text, std::size_t open) noexcept {
    assert(open < text.size());
    const char mark = text[open];
    std::size_t close = text.find(mark, open + 1);
    while (close != nowhere && close + 1 < text.size() && text[close + 1] == mark) close = text.find(mark, close + 2);
    return close;
}

bool is_comment(std::string_view line) noexcept {
    if (line.empty() || is_digit(line.front())) return false;
    line = trim_start(line);
    if (line.starts_with("#,") || line.starts_with("#;")) return false;  // the heading of an index
    if (line.starts_with('#')) return !starts_with_spreadsheet_error(line);
    return line.starts_with('%') || line.starts_with("//") || line.starts_with("```");
}

// Names may hold a '#', so it starts a comment only if it stands alone or follows a row of numbers.
bool starts_comment(std::string_view row, std::size_t hash) noexcept {
    if (hash == 0) return false;
    if (is_blank(row[hash - 1]) && (hash + 1 == row.size() || is_blank(row[hash + 1]))) return true;
    const std::string_view before = trim(row.substr(0, hash));
    return before.find_last_not_of("0123456789+-.,; \t") == nowhere && !before.empty() && is_digit(before.back()) &&
           !starts_with_spreadsheet_error(row.substr(hash));
}

// Removes a row from `text`, minding quotes, and leaves out a comment at its end.
std::string_view take_row(const Document& document, std::string_view& text) {
    std::size_t end = 0;
    for (; end < text.size() && text[end] != '\n'; ++end) {
        if (text[end] == '#' && starts_comment(text, end)) break;
        if (text[end] != '"' || (end != 0 && !is_separator(text[end - 1]))) continue;
        const std::size_t close = closing_quote(text, end);
        if (close == nowhere) document.fail(text.substr(end), "this quote is never closed");
        end = close;
    }
    const std::string_view row = text.substr(0, end);
    text.remove_prefix(end);
    take_line(text);
    return row;
}

// The length of the quoted cell at the start of `text`, quotes included; 0 if its quotes are mere characters.
std::size_t quoted_length(std::string_view text, char delimiter) noexcept {
    const std::size_t close = closing_quote(text, 0);
    if (close == nowhere) return 0;
    std::size_t next = close + 1;
    if (delimiter == blanks) return next == text.size() || is_blank(text[next]) ? next : 0;
    while (next < text.size() && text[next] == ' ') ++next;
    return next == text.size() || text[next] == delimiter ? close + 1 : 0;
}

// `ends_cell` says whether a character is the delimiter.
void split_at(std::string_view row, char delimiter, Cells& cells, auto ends_cell) {
    const char* const end = row.data() + row.size();
    for (const char* next = row.data();; ++next) {
        while (next != end && is_blank(*next) && (delimiter == blanks || *next != delimiter)) ++next;
        if (next == end) return;
        const char* const start = next;
        const std::size_t quoted = *next == '"' || *next == '\'' ? quoted_length({next, end}, delimiter) : 0;
        next += *next == '(' ? tuple_length({next, end}) : quoted;
        while (next != end && !ends_cell(*next)) ++next;
        const std::string_view cell = quoted != 0 ? trim({start + 1, quoted - 2}) : trim_end({start, next});
        cells.emplace_back(cell.data(), cell.size());
        if (next == end) return;
    }
}

}  // namespace

Rows split_rows(const Document& document, std::string_view text, bool report_comments) {
    Rows rows;
    std::size_t comments = 0;
    // Only a line with a quote or a '#' needs the slower take_row(), so we track where the next of each is.
    const char* const end = text.data() + text.size();
    const auto next = [&](char c) { return text.data() + std::min(text.find(c), text.size()); };
    const char* quote = next('"');
    const char* hash = next('#');
    while (!text.empty()) {
        std::string_view rest = text;
        std::string_view row = take_line(rest);
        if (is_comment(row)) {
            ++comments;
            row = {};
        } else if (std::min(quote, hash) < rest.data()) {
            rest = text;
            row = take_row(document, rest);
        }
        text = rest;
        if (quote < text.data() && quote != end) quote = next('"');
        if (hash < text.data() && hash != end) hash = next('#');

        if (std::all_of(row.begin(), row.end(), [](char c) { return is_separator(c) || c == '"'; })) continue;
        if (rows.size() == rows.capacity()) {
            Rows larger;
            reserve_large(larger, 2 * rows.size() + 16);
            larger.assign(rows.begin(), rows.end());
            rows.swap(larger);
        }
        rows.push_back(trim_end(row));
    }
    if (report_comments && comments != 0) document.remark("skipped " + counted(comments, "comment line"));
    return rows;
}

void split_cells(std::string_view row, char delimiter, Cells& cells) {
    cells.clear();
    if (delimiter == blanks) {
        split_at(row, delimiter, cells, [](char c) { return is_blank(c); });
    } else {
        split_at(row, delimiter, cells, [delimiter](char c) { return c == delimiter; });
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

void split_at_any(std::string_view row, std::string_view delimiters, Cells& cells) {
    cells.clear();
    for (std::size_t start = row.find_first_not_of(delimiters); start != nowhere;) {
        const std::size_t end = row.find_first_of(delimiters, start);
        cells.push_back(row.substr(start, end - start));
        start = row.find_first_not_of(delimiters, end);
    }
}

std::size_t tuple_length(std::string_view text) noexcept {
    // The bound keeps a row of unclosed parentheses from taking quadratic time.
    constexpr std::size_t longest_tuple = 256;
    if (!text.starts_with('(')) return 0;
    std::size_t depth = 0;
    for (std::size_t i = 0; i < std::min(text.size(), longest_tuple) && text[i] != '\n' && text[i] != '\t'; ++i) {
        depth += text[i] == '(';
        if (text[i] == ')' && --depth == 0) return i + 1;
    }
    return 0;
}

std::string unescape(std::string_view cell) {
    std::string text;
    for (std::size_t i = 0; i < cell.size(); ++i) {
        text += cell[i];
        if (cell.substr(i).starts_with("\"\"")) ++i;
    }
    return text;
}

}  // namespace limbwise::detail
