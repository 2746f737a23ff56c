// The cost of an n x n matrix product if each scalar addition, subtraction and multiplication costs 1.
#pragma once

#include "studies/report.hpp"

#include <limbwise/matrix.hpp>

#include <array>

namespace limbwise::cli::studies {

// What one level of a recursion does with half-size blocks.
struct Scheme {
    const char* name;
    MatrixAlgorithm algorithm;
    int products;
    int additions;
};

inline constexpr auto schemes = std::to_array<Scheme>({
    {"strassen", MatrixAlgorithm::strassen, 7, 18},
    {"winograd", MatrixAlgorithm::winograd, 7, 15},
    {"eight_products", MatrixAlgorithm::eight_products, 8, 4},
});

// The least even n at which one split takes fewer operations than the classical product.
[[nodiscard]] std::optional<std::size_t> first_even_win(const Scheme& scheme);

// Reports the crossovers, after checking that the library's own recursion performs exactly as many operations as the
// model predicts.
[[nodiscard]] Report strassen_model();

}  // namespace limbwise::cli::studies
