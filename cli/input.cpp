#include "input.hpp"

#include "io/readers.hpp"

#include <iostream>

namespace limbwise::cli {
namespace {

using detail::Document;

// Whether the operand is a literal such as 1e30 or [[1,2],[3,4]]. A file with that name takes precedence.
bool is_literal_text(const std::string& operand) {
    std::error_code error;
    if (std::filesystem::exists(operand, error)) return false;
    return operand.starts_with('[') || detail::parse_numeral(operand, {}).has_value();
}

void set_edge_columns(ReadOptions& options, std::string_view list) {
    detail::Cells names;
    detail::split_cells(list, ',', names);
    if (names.size() != 2 || names[0].empty()) {
        throw UsageError{"--edge-columns takes two headings or numbers, such as 2,3; not " + detail::quote(list)};
    }
    options.from_column = names[0];
    options.to_column = names[1];
}

}  // namespace

std::optional<BigInt> literal_integer(const std::string& operand) {
    try {
        return BigInt{operand, 0};
    } catch (const std::invalid_argument&) {
        return std::nullopt;
    }
}

void Input::declare(Parameters& parameters) {
    parameters.choice<Format>("--input-format", options_.format,
                              {{"automatic", Format::automatic},
                               {"table", Format::table},
                               {"edges", Format::edges},
                               {"mtx", Format::mtx},
                               {"npy", Format::npy},
                               {"dimacs", Format::dimacs},
                               {"metis", Format::metis},
                               {"adjlist", Format::adjlist},
                               {"multiline_adjlist", Format::multiline_adjlist},
                               {"bipartite", Format::bipartite},
                               {"sms", Format::sms},
                               {"shaped", Format::shaped}},
                              "How to read files");
    parameters.count("--skip-rows", options_.skip_rows, "Skip this many lines at the top of each file");
    parameters.count("--skip-columns", options_.skip_columns, "Skip this many cells at the start of each row");
    parameters.text("--edge-columns", "FROM,TO", edge_columns_,
                    "The columns of an edge list's ends, by heading or by number from 1");
    parameters.choice<DecimalMark>(
        "--decimal-mark", options_.decimal_mark,
        {{"automatic", DecimalMark::automatic}, {"point", DecimalMark::point}, {"comma", DecimalMark::comma}},
        "What starts a fraction");
}

Document Input::open(const std::string& operand, Console& console) const {
    ReadOptions options;
    const bool is_literal = is_literal_text(operand);
    if (!is_literal) options = options_;
    if (!is_literal && !edge_columns_.empty()) set_edge_columns(options, edge_columns_);
    options.remark = [&console](std::string_view text) { console.remark(text); };
    // A literal number is put in quotes, so that 1,234 is read as one number rather than two cells.
    if (is_literal) return {"the operand", operand.starts_with('[') ? operand : '"' + operand + '"', options};
    if (operand == "-") {
        std::ios::sync_with_stdio(false);
        return Document::load(std::cin, "standard input", options);
    }
    console.stage("reading " + operand);
    return Document::load(operand, options);
}

ExactMatrix Input::matrix(const std::string& operand, Console& console) const {
    if (const std::optional<BigInt> value = literal_integer(operand)) return Matrix<BigInt>{{*value}};
    return detail::matrix_from(open(operand, console), detail::EntryType::word_if_possible);
}

ExactMatrix Input::numbers(const std::string& operand, Console& console) const {
    return literal_integer(operand) ? matrix(operand, console) : detail::numbers_from(open(operand, console));
}

Graph Input::graph(const std::string& operand, Console& console) const {
    return detail::graph_from(open(operand, console));
}

const Matrix<BigInt>& to_big_entries(ExactMatrix& matrix) {
    if (const auto* words = std::get_if<WordMatrix>(&matrix)) matrix = Matrix<BigInt>(*words);
    return std::get<Matrix<BigInt>>(matrix);
}

detail::Shape shape_of(const ExactMatrix& matrix) {
    return std::visit([](const auto& typed) { return detail::shape_of(typed); }, matrix);
}

}  // namespace limbwise::cli
