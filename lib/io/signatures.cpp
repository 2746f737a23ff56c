#include "io/signatures.hpp"

#include "io/numeral.hpp"

namespace limbwise::detail {
namespace {

// The banner of Matrix Market looks like a comment, and other comments may have been put above it.
bool has_matrix_market_banner(std::string_view text) {
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (!line.starts_with('#') && contains(lower_case(line.substr(0, 24)), "%matrixmarket")) return true;
        if (!line.empty() && !starts_with_comment(line)) return false;
    }
    return false;
}

bool take_two_counts(std::string_view& line) noexcept {
    const std::string_view first = take_word(line);
    const std::string_view second = take_word(line);
    return is_digits(first) && is_digits(second);
}

// `p q 3 4` may be an edge with two weights, so the problem must be a known one, or have an edge under it.
bool has_dimacs_problem_line(std::string_view text) {
    std::string_view line = take_dimacs_line(text);
    if (take_word(line) != "p") return false;
    const std::string problem = lower_case(take_word(line));
    if (!take_two_counts(line)) return false;
    if (is_one_of(problem, {"edge", "edges", "col", "clq", "sp", "max", "min", "asn", "tw", "cnf", "wcnf"}))
        return true;
    line = take_dimacs_line(text);
    if (line.starts_with("e ") || line.starts_with("a ")) take_word(line);
    return !is_digits(problem) && take_two_counts(line);
}

// The SMS header `1 2 M` could also be an edge with a letter as its attribute. But then the next line would have a
// letter too, where SMS has a number.
bool has_sms_header(std::string_view text) {
    take_leading_comments(text);
    std::string_view line = take_line(text);
    if (!take_two_counts(line) || !is_one_of(lower_case(trim(line).substr(0, 2)), {"m", "i", "r", "p"})) return false;
    take_leading_comments(text);
    line = take_line(text);
    if (!take_two_counts(line)) return false;
    const CellKind value = kind_of(take_word(line));
    return value == CellKind::number || value == CellKind::typo;
}

}  // namespace

Rows take_leading_comments(std::string_view& text) {
    Rows comments;
    for (std::string_view rest = text; !rest.empty(); text = rest) {
        const std::string_view line = trim(take_line(rest));
        if (line.empty()) continue;
        if (!starts_with_comment(line)) break;
        comments.push_back(trim(line.substr(std::min(line.find_first_not_of("#%"), line.size()))));
    }
    return comments;
}

std::string_view take_dimacs_line(std::string_view& text) noexcept {
    while (!text.empty()) {
        const std::string_view line = trim(take_line(text));
        if (!line.empty() && !line.starts_with('c') && !starts_with_comment(line)) return line;
    }
    return {};
}

Rows leading_comments(const Document& document) {
    std::string_view text = document.whole_text();
    return take_leading_comments(text);
}

std::optional<Format> format_by_signature(std::string_view text, const ReadOptions& options) {
    if (options.format != Format::edges && has_matrix_market_banner(text)) return Format::mtx;
    if (options.skip_columns != 0 || names_edge_columns(options)) return std::nullopt;
    const bool is_automatic = options.format == Format::automatic;
    if ((is_automatic || options.format == Format::edges) && has_dimacs_problem_line(text)) return Format::dimacs;
    if (is_automatic && has_sms_header(text)) return Format::sms;
    return std::nullopt;
}

bool has_networkx_header(const Document& document) {
    return std::ranges::any_of(leading_comments(document),
                               [](std::string_view comment) { return comment.starts_with("GMT "); });
}

}  // namespace limbwise::detail
