// Matrices in brackets:
//
//   [[1, 2], [3, 4]]      JSON, Python          [[1 2] [3 4]]       NumPy's print, fplll, NTL
//   {{1, 2}, {3, 4}}      Mathematica           [1 2] [3 4]         Sage, JSON Lines
//   [1, 2; 3, 4]          PARI/GP, MATLAB       A = array([[1, 2], [3, 4]], dtype=int8)

#include "io/limits.hpp"
#include "io/table.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

constexpr std::string_view openers = "[({";
constexpr std::string_view closers = "])}";

bool opens(std::string_view text) noexcept { return !text.empty() && contains(openers, text.front()); }
bool closes(std::string_view text) noexcept { return !text.empty() && contains(closers, text.front()); }

// Removes blanks, comments and any of the `separators` from the start of `text`.
void skip(std::string_view& text, std::string_view separators = {}) noexcept {
    while (!text.empty()) {
        if (is_blank(text.front()) || contains(separators, text.front())) {
            text.remove_prefix(1);
        } else if (starts_with_comment(text) || text.starts_with("//")) {
            take_line(text);
        } else {
            return;
        }
    }
}

// Returns the text without a prefix such as `A = np.array(` or `{"name":`.
std::string_view without_assignment(std::string_view text) noexcept {
    std::size_t length = 0;
    if (text.starts_with('{')) {
        if (!trim_start(text.substr(1)).starts_with('"')) return text;
        length = text.find_first_of(":,[");
        return length != nowhere && text[length] == ':' ? trim_start(text.substr(length + 1)) : text;
    }
    while (length < text.size() &&
           (is_letter(text[length]) || is_digit(text[length]) || contains("_.:= ", text[length]))) {
        ++length;
    }
    const std::string_view words = trim(text.substr(0, length));
    if (words.empty() || !is_letter(words.front())) return text;
    const std::string_view rest = trim_start(text.substr(length));
    if (words.ends_with('=')) return rest;
    return rest.starts_with('(') && trim_start(rest.substr(1)).starts_with('[') ? trim_start(rest.substr(1)) : text;
}

// Whether the opening bracket starts a matrix. It may instead enclose a title or a heading, or be an accountant's way
// of writing -5 as (5).
bool starts_matrix(std::string_view text) {
    if (!opens(text)) return false;
    const std::string_view inside = trim_start(text.substr(1));
    if (opens(inside) || closes(inside) || inside.starts_with('#')) return true;
    const std::string_view first = inside.substr(0, inside.find_first_of(" \t\n,;])}"));
    if (text.front() == '(' && inside.substr(first.size()).starts_with(')')) return false;
    return first.starts_with('"') || first.starts_with('\'') || kind_of(first) != CellKind::word;
}

// Skips a line of words that stands directly above "[[".
void skip_title(const Document& document, std::string_view& text) {
    std::string_view rest = text;
    const std::string_view title = take_line(rest);
    skip(rest);
    if (!rest.starts_with("[[") || !is_letter(title.front()) || title.find_first_of("[(=") != nowhere) return;
    document.remark(title, "skipped the title " + quote(title));
    text = rest;
}

class BracketParser {
public:
    BracketParser(const Document& document, std::string_view text) noexcept : document_{document}, text_{text} {}

    Rows parse(bool is_assigned) {
        const bool nested = read_group(1);
        for (skip(text_, ",;"); !nested && opens(text_); skip(text_, ",;")) read_group(max_bracket_depth);
        if (is_assigned && text_.starts_with("dtype=")) text_.remove_prefix(std::min(text_.find(')'), text_.size()));
        skip(text_, is_assigned ? ")};" : "");
        if (!text_.empty()) document_.fail(text_, quote(text_) + " follows the matrix in brackets");

        if (!nested && rows_.size() == 1) read_flat_list();
        return std::move(rows_);
    }

private:
    // Reads from an opening bracket to the one that closes it. Returns whether there are nested brackets inside.
    bool read_group(std::size_t depth) {
        assert(opens(text_));
        const std::string_view start = text_;
        if (depth > max_bracket_depth) {
            document_.fail(start, "brackets are nested past the limit of " + std::to_string(max_bracket_depth) +
                                      ": a matrix has two dimensions");
        }
        text_.remove_prefix(1);
        skip(text_);
        const bool nested = opens(text_);
        if (nested) {
            for (; opens(text_); skip(text_, ",;")) read_group(depth + 1);
        } else {
            rows_.push_back(text_.substr(0, row_length()));
            text_.remove_prefix(rows_.back().size());
        }
        if (text_.empty()) document_.fail(start, "this bracket is never closed");
        const char closer = closers[openers.find(start.front())];
        if (text_.front() != closer) document_.fail(text_, "expected " + quote({&closer, 1}) + " at " + quote(text_));
        text_.remove_prefix(1);
        return nested;
    }

    [[nodiscard]] std::size_t row_length() const noexcept {
        std::size_t length = 0;
        for (; length < text_.size(); ++length) {
            const char c = text_[length];
            if (is_digit(c) || c == ',' || c == ' ') continue;
            if (contains(openers, c) || contains(closers, c)) break;
            if (c == '"' || c == '\'') length = std::min(text_.find(c, length + 1), text_.size() - 1);
        }
        return length;
    }

    // Reinterprets a single pair of brackets, which holds no row, one row, or several rows separated by semicolons.
    void read_flat_list() {
        std::string_view list = trim(rows_.front());
        rows_.clear();
        if (contains(list, '\n') && !contains(list, ';') && !contains(list, ',')) {
            document_.remark(list, "the list in brackets is read as one row; semicolons would separate rows");
        }
        while (!list.empty()) {
            rows_.push_back(list.substr(0, list.find(';')));
            list = trim(list.substr(std::min(rows_.back().size() + 1, list.size())));
        }
    }

    const Document& document_;
    std::string_view text_;
    Rows rows_;
};

}  // namespace

std::optional<Rows> bracketed_rows(const Document& document, std::string_view text) {
    skip(text);
    skip_title(document, text);
    const std::string_view matrix = without_assignment(text);
    if (!starts_matrix(matrix)) return std::nullopt;
    return BracketParser{document, matrix}.parse(matrix.size() != text.size());
}

}  // namespace limbwise::detail
