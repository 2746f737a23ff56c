#include "io/graphs/graph_table.hpp"

#include "io/graphs/readers.hpp"
#include "io/signatures.hpp"

#include <unordered_set>

namespace limbwise::detail {
namespace {

// Removes the tuples at the start of the line, and gives them.
Cells take_tuples(std::string_view& line) {
    Cells tuples;
    while (const std::size_t length = tuple_length(line)) {
        tuples.push_back(line.substr(0, length));
        line.remove_prefix(length);
        line.remove_prefix(std::min(line.find_first_not_of(" \t,;|->"), line.size()));
    }
    return tuples;
}

// Pairs in parentheses are edges in `(1, 2), (2, 3), ...`, but they are vertices in the grid graphs of networkx. There
// either each line has two tuples, or the lines form an adjacency list, in which tuples repeat.
bool has_tuple_vertices(const Document& document) {
    std::string_view text = document.content();
    take_leading_comments(text);
    text = trim(text);
    if (tuple_length(text) == 0) return false;
    const Format format = document.format();
    if (format == Format::adjlist || format == Format::multiline_adjlist || has_networkx_header(document)) return true;

    // A long list with a pair to a line needs no second pass.
    const std::string_view start = text.substr(0, std::size_t{1} << 16);
    const auto count_of = [start](char c) { return std::ranges::count(start, c); };
    const std::string_view first_line = trim(text.substr(0, text.find('\n')));
    if (start.size() < text.size() && count_of('(') <= count_of('\n') + 1 &&
        first_line.size() <= tuple_length(first_line) + 1)
        return false;

    const Rows rows = split_rows(document, text, false);
    bool all_pairs = true;
    bool has_several = false;
    bool has_repeat = false;
    std::unordered_set<std::string_view> seen;
    for (const std::string_view row : rows) {
        std::string_view rest = trim(row);
        const Cells tuples = take_tuples(rest);
        const std::size_t count = tuples.size();
        for (const std::string_view tuple : tuples) has_repeat = has_repeat || !seen.insert(tuple).second;
        if (count != 0 && !rest.empty()) return true;  // a weight or attributes, which a list in brackets cannot have
        all_pairs = all_pairs && count == 2;
        has_several = has_several || count > 1;
    }
    if (rows.size() < 2 || !has_several) return false;
    // A list of edges that is wrapped has a comma at the end of each line but the last.
    const bool is_wrapped = rows.front().ends_with(',') && !rows.back().ends_with(',');
    return !is_wrapped && (all_pairs || has_repeat);
}

// Whether one of the row's first two cells holds two values. `cells` is the row split at the table's delimiter, and
// `pieces` is the row split at every kind of delimiter.
bool has_compound_cell(const Table& table, std::string_view row, const Cells& cells, const Cells& pieces) {
    if (cells.size() < 2 || pieces.size() != cells.size() + 1 || pieces[1] == cells[1]) return false;
    if (row.find_first_of("\"'(") != nowhere) return false;
    const std::optional<Numeral> numeral = parse_numeral(cells[cells[0] == pieces[0] ? 1 : 0], table.notation());
    return !numeral || !numeral->is_whole();  // 1,234 is one id
}

// Whether the rows mix two delimiters, as `a b<TAB>1` does. That is possible if most rows have a compound cell, and
// some vertex occurs both as a first piece and as a second. It is certain if also the third piece is a number in every
// row below the first.
Match match_mixed_delimiters(const Table& table, std::string_view delimiters) {
    if (table.in_brackets() || table.document().options().skip_columns != 0) return Match::none;
    constexpr std::size_t most_titles = 4;
    std::unordered_set<std::string_view> froms;
    std::unordered_set<std::string_view> tos;
    std::size_t compounds = 0;
    std::size_t others = 0;
    bool has_weights = true;
    Cells cells;
    Cells pieces;
    for (const std::string_view row : table.rows()) {
        table.split(row, cells);
        split_at_any(row, delimiters, pieces);
        const bool is_compound = has_compound_cell(table, row, cells, pieces);
        if (compounds + others != 0) has_weights = has_weights && is_compound && kind_of(pieces[2]) == CellKind::number;
        if (is_compound) {
            ++compounds;
            froms.insert(pieces[0]);
            tos.insert(pieces[1]);
        } else if (++others > most_titles + compounds / 8) {
            return Match::none;
        }
    }
    const auto is_from = [&](std::string_view name) { return froms.contains(name); };
    if (compounds < 2 || compounds < others || std::ranges::none_of(tos, is_from)) return Match::none;
    return has_weights ? Match::certain : Match::possible;
}

}  // namespace

Table graph_table(const Document& document) {
    if (document.format() == Format::table || document.format() == Format::shaped) return Table{document};
    if (has_tuple_vertices(document)) {
        document.remark("tuples are read as vertices; if they are edges, put the whole list in square brackets");
        return Table{document, Parentheses::around_cells};
    }
    Table table{document};
    const Match match = match_mixed_delimiters(table, any_delimiter);
    // Characters like those in `a->b 5` may also be part of a name, so they lead only to a warning.
    constexpr std::string_view with_links = " \t,;|-<>:=";
    if (match == Match::certain) {
        table.split_at_any_delimiter();
        document.remark("the rows mix two delimiters, and are split at both; quotes would keep a name whole");
    } else if (match == Match::possible || match_mixed_delimiters(table, with_links) != Match::none) {
        document.remark(
            "warning: in most rows one end has two parts, and is read as one name; if they are two cells, use one "
            "delimiter throughout");
    }
    return table;
}

}  // namespace limbwise::detail
