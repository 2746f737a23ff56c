// What the fuzzers of the parsers share: any bytes give a result or a ReadError, and a result reads back when written.
#pragma once

#include <limbwise/io.hpp>

#include "io/readers.hpp"
#include "io/write.hpp"

#include <array>
#include <cstdlib>
#include <numeric>

namespace limbwise::fuzz {

inline void require(bool fact) {
    if (!fact) std::abort();
}

inline std::string_view text_of(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

// A few bytes can rightly ask for a huge number, and these inputs would only slow the search.
inline bool has_long_exponent(std::string_view text) {
    std::size_t digits = 0;
    bool in_exponent = false;
    for (const char c : text) {
        digits += detail::is_digit(c);
        if (in_exponent && digits > 3) return true;
        if (!detail::is_letter(c) && !detail::contains(",; \n", c)) continue;
        in_exponent = detail::contains("eEdD", c);
        digits = 0;
    }
    return false;
}

inline void check_reads_back(const detail::ExactMatrix& matrix, OutputFormat format) {
    std::visit(
        [format](const auto& typed) {
            if (typed.empty()) return;
            const detail::Document written{"written", detail::render(typed, format), {}};
            const detail::ExactMatrix again = detail::matrix_from(written, detail::EntryType::big);
            require(std::get<Matrix<BigInt>>(again) == Matrix<BigInt>(typed.view()));
        },
        matrix);
}

inline void check_counts_agree(const Graph& graph) {
    const std::vector<std::uint64_t> counts = triangles_per_vertex(graph, TriangleMethod::sparse);
    require(std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}) ==
            3 * count_triangles(graph, TriangleMethod::bitset));
}

// Whether `read` succeeds on the bytes.
bool accepts(std::string_view bytes, ReadOptions options, auto read) {
    options.remark = [](std::string_view remark) { require(!remark.empty()); };
    try {
        read(detail::Document{"input", std::string{bytes}, options});
        return true;
    } catch (const ReadError& error) {
        require(std::string_view{error.what()}.starts_with("input: ") && error.line() <= bytes.size() + 1);
        return false;
    }
}

// A sparse format can rightly describe a huge matrix or graph in a few bytes.
inline bool may_declare_huge_size(std::string_view bytes, const ReadOptions& options) {
    bool is_huge = false;
    accepts(bytes, options, [&](const detail::Document& document) {
        const Format format = document.format();
        if (format != Format::dimacs && format != Format::sms && format != Format::mtx && format != Format::shaped)
            return;
        for (std::string_view text = document.content(); !text.empty();) {
            std::string_view word = detail::take_word(text);
            word.remove_prefix(std::min(word.find_first_of("0123456789"), word.size()));
            // Sizes past the limits are refused, and cost nothing.
            is_huge = is_huge || (word.size() > 2 && (word.size() < 12 || !detail::is_digits(word) || word[0] == '0'));
        }
    });
    return is_huge;
}

inline void read_as_matrix(std::string_view bytes, const ReadOptions& options) {
    constexpr std::array formats{OutputFormat::csv, OutputFormat::tsv, OutputFormat::mtx, OutputFormat::json};
    accepts(bytes, options, [&](const detail::Document& document) {
        check_reads_back(detail::matrix_from(document, detail::EntryType::word_if_possible),
                         formats[bytes.size() % formats.size()]);
    });
}

inline void read_as_graph(std::string_view bytes, const ReadOptions& options) {
    accepts(bytes, options, [](const detail::Document& document) { check_counts_agree(detail::graph_from(document)); });
}

}  // namespace limbwise::fuzz
