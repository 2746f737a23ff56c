#include "matrix/eigen_peer.hpp"

#include <Eigen/Core>

namespace limbwise::bench {

using EigenWords = Eigen::Matrix<std::int64_t, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

struct EigenProduct::Matrices {
    EigenWords a, b, c;
};

EigenProduct::EigenProduct(const std::int64_t* a, const std::int64_t* b, std::size_t n)
    : matrices_{std::make_unique<Matrices>()} {
    const auto side = static_cast<Eigen::Index>(n);
    matrices_->a = EigenWords::Map(a, side, side);
    matrices_->b = EigenWords::Map(b, side, side);
}

EigenProduct::~EigenProduct() = default;

void EigenProduct::multiply() { matrices_->c = EigenWords{matrices_->a * matrices_->b}; }

const std::int64_t* EigenProduct::result() const { return matrices_->c.data(); }

}  // namespace limbwise::bench
