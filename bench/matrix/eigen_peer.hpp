// Eigen's product of int64_t matrices, kept apart so that it alone is compiled for this very CPU.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace limbwise::bench {

class EigenProduct {
public:
    // Copies two row-major n x n matrices.
    EigenProduct(const std::int64_t* a, const std::int64_t* b, std::size_t n);
    ~EigenProduct();

    // Into a new matrix, as our own a * b.
    void multiply();
    [[nodiscard]] const std::int64_t* result() const;

private:
    struct Matrices;
    std::unique_ptr<Matrices> matrices_;
};

}  // namespace limbwise::bench
