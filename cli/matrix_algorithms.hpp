#pragma once

#include "parameters.hpp"

#include <limbwise/matrix.hpp>

namespace limbwise::cli {

[[nodiscard]] inline Choices<MatrixAlgorithm> matrix_algorithms() {
    return {
        {"automatic", MatrixAlgorithm::automatic},       {"naive", MatrixAlgorithm::naive},
        {"classical", MatrixAlgorithm::classical},       {"eight_products", MatrixAlgorithm::eight_products},
        {"strassen", MatrixAlgorithm::strassen},         {"winograd", MatrixAlgorithm::winograd},
        {"multimodular", MatrixAlgorithm::multimodular},
    };
}

// For --verbose: "winograd with cutoff 64 (16-bit lanes)".
[[nodiscard]] inline std::string describe(const MatrixPlan& plan) {
    std::string text = name_among(matrix_algorithms(), plan.algorithm);
    if (plan.cutoff != 0) text += " with cutoff " + std::to_string(plan.cutoff);
    return text + " (" + std::string{plan.kernel} + ')';
}

}  // namespace limbwise::cli
