// Matrix Market (Boisvert, Pozo and Remington):
//
//   %%MatrixMarket matrix coordinate integer symmetric      or array; pattern or real; general or skew-symmetric
//   3 3 2                                                   rows, columns and, for coordinate, entries
//   2 1 7                                                   row and column from 1, and the value
//
// An array lists only values, column by column. With a symmetry, only the lower triangle is stored.

#include "io/fields.hpp"
#include "io/readers.hpp"
#include "io/signatures.hpp"

#include <utility>

namespace limbwise::detail {
namespace {

enum class Symmetry { general, symmetric, skew };

struct Banner {
    bool coordinate = false;
    std::size_t value_fields = 1;  // 0 for a pattern, 2 for complex values
    Symmetry symmetry = Symmetry::general;
};

// Removes everything up to the end of the banner from `text`.
Banner take_banner(const Document& document, std::string_view& text, bool allows_complex) {
    std::string_view line;
    Cells words;
    do {
        if (text.empty()) document.fail(document.content(), "the line '%%MatrixMarket matrix ...' is missing");
        line = take_line(text);
        split_cells(line, blanks, words);
    } while (words.empty() || !is_one_of(lower_case(words.front()), {"%%matrixmarket", "%matrixmarket"}));
    if (words.size() != 5) document.fail(line, "expected '%%MatrixMarket matrix FORMAT FIELD SYMMETRY'");

    const auto word = [&](std::size_t index, std::initializer_list<std::string_view> choices) {
        std::string lower = lower_case(words[index]);
        if (is_one_of(lower, choices)) return lower;
        std::string list;
        for (const std::string_view choice : choices) list.append(list.empty() ? "" : " or ").append(choice);
        document.fail(words[index], "expected " + list + ", not " + quote(words[index]));
    };
    word(1, {"matrix"});
    Banner banner;
    banner.coordinate = word(2, {"coordinate", "array"}) == "coordinate";
    const std::string field = word(3, {"integer", "unsigned-integer", "real", "double", "pattern", "complex"});
    if (field == "complex" && !(allows_complex && banner.coordinate)) {
        document.fail(words[3], "complex entries are not integers");
    }
    if (field == "pattern" && !banner.coordinate) document.fail(words[3], "an array cannot be a pattern");
    if (field == "pattern") banner.value_fields = 0;
    if (field == "complex") banner.value_fields = 2;
    const std::string symmetry = word(4, {"general", "symmetric", "skew-symmetric", "hermitian"});
    if (symmetry != "general") banner.symmetry = symmetry == "skew-symmetric" ? Symmetry::skew : Symmetry::symmetric;
    return banner;
}

class MatrixMarketReader {
public:
    MatrixMarketReader(const Document& document, MatrixSink& sink) noexcept
        : document_{document}, sink_{sink}, cell_reader_{document, {}, sink} {}

    void read() {
        std::string_view text = document_.content();
        banner_ = take_banner(document_, text, sink_.wants_only_pattern());
        const Rows lines = split_rows(document_, text, false);
        const std::optional<std::string_view> comment = commented_size(text, lines);
        if (comment) document_.remark(*comment, "took the comment " + quote(*comment) + " for the size line");
        if (!comment && lines.empty()) document_.fail(text, "the line with the matrix's size is missing");
        const RowSpan entries = RowSpan{lines}.subspan(comment ? 0 : 1);
        read_size(comment ? *comment : lines.front(), entries);
        if (banner_.coordinate) return read_coordinates(entries);
        read_array(entries);
    }

private:
    void split(std::string_view line, std::size_t count) {
        split_cells(line, blanks, fields_);
        if (fields_.size() == count) return;
        document_.fail(line, "expected " + counted(count, "number") + ", but found " + quote(line));
    }

    // The number of entries that should follow a size line with these fields.
    [[nodiscard]] BigInt promised_by(const Cells& size) const {
        if (banner_.coordinate) return count_in(document_, size[2]);
        const BigInt rows = count_in(document_, size[0]);
        BigInt all = rows * count_in(document_, size[1]);
        if (banner_.symmetry == Symmetry::general) return all;
        return (banner_.symmetry == Symmetry::symmetric ? all + rows : all - rows) / 2;
    }

    [[nodiscard]] bool is_size_of(std::string_view line, RowSpan entries) const {
        Cells size;
        split_cells(line, blanks, size);
        const auto is_count = [](std::string_view field) { return parse_integer<std::uint64_t>(field).has_value(); };
        if (size.size() != (banner_.coordinate ? 3 : 2) || !std::ranges::all_of(size, is_count)) return false;
        const auto fits = [&](std::string_view entry) {
            const auto is_within = [&](std::string_view side) {
                return parse_integer<std::uint64_t>(take_word(entry)) <= parse_integer<std::uint64_t>(side);
            };
            return is_within(size[0]) && is_within(size[1]);
        };
        return promised_by(size) == entries.size() && (!banner_.coordinate || std::ranges::all_of(entries, fits));
    }

    // Some collections turn the size line into a comment, so that the file passes for an edge list too.
    [[nodiscard]] std::optional<std::string_view> commented_size(std::string_view text, RowSpan lines) const {
        constexpr std::size_t most_tried = 8;  // each may cost a pass over the entries
        const Rows comments = take_leading_comments(text);
        for (const std::string_view comment : RowSpan{comments}.last(std::min(comments.size(), most_tried))) {
            if (!is_size_of(comment, lines)) continue;
            if (lines.empty() || !is_size_of(lines.front(), lines.subspan(1))) return comment;
            document_.remark(comment, "warning: this comment is skipped; if it is the size line, remove its '%'");
        }
        return std::nullopt;
    }

    void read_size(std::string_view line, RowSpan entries) {
        split(line, banner_.coordinate ? 3 : 2);
        rows_ = count_in(document_, fields_[0]);
        cols_ = count_in(document_, fields_[1]);
        if (banner_.symmetry != Symmetry::general && rows_ != cols_) {
            document_.fail(line, "a matrix with a symmetry must be square, and this is " + shape_text(rows_, cols_));
        }
        const BigInt promised = promised_by(fields_);
        if (promised != entries.size()) {
            if (!sink_.wants_only_pattern()) check_entry_limit(document_, rows_, cols_, line);
            document_.fail(promised < entries.size() ? entries[promised.to<std::size_t>()] : line,
                           "the size line promises " + promised.to_string() + (promised == 1 ? " entry" : " entries") +
                               ", but the file holds " + std::to_string(entries.size()));
        }
        sink_.start(rows_, cols_, line);
    }

    void add(std::size_t row, std::size_t col, std::string_view cell) {
        cell_reader_.add(row, col, cell);
        if (banner_.symmetry == Symmetry::general || sink_.wants_only_pattern()) return;
        if (banner_.symmetry == Symmetry::symmetric) {
            if (row != col) cell_reader_.add(col, row, cell);
            return;
        }
        const BigInt value = cell_reader_.value_of(cell);
        if (row == col && value != 0) document_.fail(cell, "a skew-symmetric matrix has zeros on its diagonal");
        sink_.add(col, row, -value, cell);
    }

    void read_array(RowSpan entries) {
        const auto top_of = [this](std::size_t col) -> std::size_t {
            return banner_.symmetry == Symmetry::general ? 0 : col + (banner_.symmetry == Symmetry::skew);
        };
        std::size_t col = 0;
        std::size_t row = top_of(col);
        for (const std::string_view line : entries) {
            if (row == rows_) row = top_of(++col);
            split(line, 1);
            add(row++, col, fields_.front());
        }
    }

    void read_coordinates(RowSpan entries) {
        // In a graph every stored entry is an edge. In a matrix, two entries for one position are reported.
        std::vector<bool> stored(sink_.wants_only_pattern() ? 0 : rows_ * cols_);
        std::size_t repeats = 0;
        std::size_t zeros = 0;
        for (const std::string_view line : entries) {
            split(line, 2 + banner_.value_fields);
            const std::size_t row = index_in(document_, fields_[0], rows_);
            const std::size_t col = index_in(document_, fields_[1], cols_);
            if (sink_.wants_only_pattern()) {
                zeros += banner_.value_fields == 1 && row != col && fields_[2].find_first_not_of("+-0.eE") == nowhere;
                sink_.add(row, col, std::int64_t{1}, line);
                continue;
            }
            if (banner_.symmetry != Symmetry::general && row != col && stored[col * cols_ + row]) {
                document_.fail(line, "this entry's mirror image is stored too; the banner should say 'general'");
            }
            const bool repeat = stored[row * cols_ + col];
            stored[row * cols_ + col] = true;
            repeats += repeat;
            if (banner_.value_fields != 0) {
                add(row, col, fields_[2]);
            } else if (!repeat) {
                add_to_pattern(row, col, line);
            }
        }
        if (zeros != 0) document_.remark("took " + counted(zeros, "stored zero") + " for edges, like any other weight");
        if (repeats == 0) return;
        document_.remark((banner_.value_fields == 0 ? "merged " : "summed the values at ") +
                         counted(repeats, "repeated position"));
    }

    void add_to_pattern(std::size_t row, std::size_t col, std::string_view line) {
        sink_.add(row, col, std::int64_t{1}, line);
        if (banner_.symmetry == Symmetry::general || row == col) return;
        sink_.add(col, row, std::int64_t{banner_.symmetry == Symmetry::skew ? -1 : 1}, line);
    }

    const Document& document_;
    MatrixSink& sink_;
    CellReader cell_reader_;
    Banner banner_;
    std::uint64_t rows_ = 0;
    std::uint64_t cols_ = 0;
    Cells fields_;
};

}  // namespace

void read_matrix_market(const Document& document, MatrixSink& sink) { MatrixMarketReader{document, sink}.read(); }

}  // namespace limbwise::detail
