// The tuning table: every measured threshold, in one section for each subject.
#pragma once

#include "runtime/kernel_set.hpp"
#include "runtime/tuning/big_matrix.hpp"
#include "runtime/tuning/division.hpp"
#include "runtime/tuning/graph.hpp"
#include "runtime/tuning/number_theory.hpp"
#include "runtime/tuning/product.hpp"
#include "runtime/tuning/text.hpp"
#include "runtime/tuning/word_matrix.hpp"

#include <atomic>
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

[[nodiscard]] Tuning default_tuning(KernelSet set) noexcept;

// A row of one table, whatever its section.
struct Row {
    std::string_view name;
    std::size_t least;
    std::size_t most;
    std::size_t& value;
};
[[nodiscard]] std::optional<Row> row_named(Tuning& table, std::string_view name) noexcept;

extern std::atomic<const Tuning*> tuning_in_force;
const Tuning& first_tuning() noexcept;

// The table in force. A table never changes, but another thread may put a new one in force at any time: code whose
// steps must agree on a value keeps the reference.
[[nodiscard]] inline const Tuning& tuning() noexcept {
    const Tuning* const table = tuning_in_force.load(std::memory_order_acquire);
    return table != nullptr ? *table : first_tuning();
}

// Puts a table in force for a while, to test or time it. It must outlive every operation that starts meanwhile.
class ScopedTuning {
public:
    explicit ScopedTuning(const Tuning& table) noexcept : table_{table}, previous_{&tuning()} {
        tuning_in_force = &table_;
    }
    ScopedTuning(const ScopedTuning&) = delete;
    ScopedTuning& operator=(const ScopedTuning&) = delete;
    ~ScopedTuning() { tuning_in_force = previous_; }

private:
    Tuning table_;
    const Tuning* previous_;
};

}  // namespace limbwise::detail
