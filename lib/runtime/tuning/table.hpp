// The tuning table: every measured threshold, in one section for each subject.
#pragma once

#include "runtime/tuning/big_matrix.hpp"
#include "runtime/tuning/division.hpp"
#include "runtime/tuning/graph.hpp"
#include "runtime/tuning/number_theory.hpp"
#include "runtime/tuning/product.hpp"
#include "runtime/tuning/text.hpp"
#include "runtime/tuning/word_matrix.hpp"

#include <optional>

namespace limbwise::detail {

struct Tuning {
    ProductTuning product;
    DivisionTuning division;
    TextTuning text;
    NumberTheoryTuning number_theory;
    WordMatrixTuning word_matrix;
    BigMatrixTuning big_matrix;
    GraphTuning graph;
};

// Calls visit(setting, value) for every row; `table` is a Tuning, const or not.
constexpr void for_each_setting(auto& table, auto&& visit) {
    const auto visit_section = [&](const auto& settings, auto& section) {
        for (const auto& setting : settings) visit(setting, section.*setting.field);
    };
    visit_section(product_settings, table.product);
    visit_section(division_settings, table.division);
    visit_section(text_settings, table.text);
    visit_section(number_theory_settings, table.number_theory);
    visit_section(word_matrix_settings, table.word_matrix);
    visit_section(big_matrix_settings, table.big_matrix);
    visit_section(graph_settings, table.graph);
}

// Rows that earlier releases had. Stored files still name them, so these names must never get another meaning.
inline constexpr auto retired_settings = std::to_array<std::string_view>({
    "big_matrix.block_bytes",
    "big_matrix.chunk_bytes",
    "big_matrix.least_chunk",
    "big_matrix.linear_limbs",
    "big_matrix.paired_cost",
    "division.newton_reciprocal",
});

[[nodiscard]] Tuning portable_tuning() noexcept;

// A row of one table, whatever its section.
struct Row {
    std::string_view name;
    std::size_t least;
    std::size_t most;
    std::size_t& value;
};
[[nodiscard]] std::optional<Row> row_named(Tuning& table, std::string_view name) noexcept;

}  // namespace limbwise::detail
