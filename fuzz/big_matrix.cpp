// Products of BigInt matrices against a triple loop in GMP. The input picks the shape, the entries' lengths, the
// algorithm and the whole cost model, so that small matrices reach every path, batch and block boundary.
#include <limbwise/adapters/gmp.hpp>
#include <limbwise/matrix.hpp>

#include "kernels/tuning.hpp"

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>

namespace {

using namespace limbwise;
using Bigs = Matrix<BigInt>;

// A byte repeated, or its neighbour: all ones, a power of two and zero are all near at hand.
BigInt take_value(FuzzedDataProvider& input) {
    const std::size_t bits = std::size_t{input.ConsumeIntegral<std::uint8_t>()} << input.ConsumeIntegralInRange(0, 5);
    const std::vector<Limb> limbs(bits / 64 + 1, ~Limb{0} / 255 * input.ConsumeIntegral<std::uint8_t>());
    const BigInt value = (BigInt::from_limbs(limbs) >> (64 - bits % 64)) + input.ConsumeIntegralInRange(0, 2);
    return input.ConsumeBool() ? -value : value;
}

// The entries repeat a few values, which favours extremes and cancellation, and a few others stand out.
Bigs take_entries(FuzzedDataProvider& input, std::size_t rows, std::size_t cols) {
    std::vector<BigInt> values(input.ConsumeIntegralInRange<std::size_t>(1, 5));
    for (BigInt& value : values) value = take_value(input);

    Bigs matrix(rows, cols);
    const auto pattern = input.ConsumeIntegral<std::uint16_t>();
    for (std::size_t i = 0; i < rows * cols; ++i) matrix.data()[i] = values[i * i * pattern % 251 % values.size()];
    for (int others = input.ConsumeIntegralInRange(0, 3); others > 0 && rows * cols != 0; --others) {
        matrix.data()[input.ConsumeIntegralInRange<std::size_t>(0, rows * cols - 1)] = take_value(input);
    }
    return matrix;
}

detail::Tuning take_costs(FuzzedDataProvider& input) {
    detail::Tuning table = detail::tuning();
    for (const auto& setting : detail::big_matrix_settings) {
        std::size_t& value = table.big_matrix.*setting.field;
        value = std::max(setting.values.least, value >> input.ConsumeIntegralInRange(0, 24));
    }
    // Threads would make a finding hard to repeat.
    table.big_matrix.thread_nanoseconds = detail::never;
    return table;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input{data, size};
    const MatrixOptions options{
        input.PickValueInArray({MatrixAlgorithm::automatic, MatrixAlgorithm::multimodular, MatrixAlgorithm::classical,
                                MatrixAlgorithm::winograd, MatrixAlgorithm::strassen, MatrixAlgorithm::eight_products}),
        input.ConsumeBool() ? input.ConsumeIntegralInRange<std::size_t>(1, 4) : 0};
    const auto rows = input.ConsumeIntegralInRange<std::size_t>(0, 9);
    const auto depth = input.ConsumeIntegralInRange<std::size_t>(0, 11);
    const Bigs a = take_entries(input, rows, depth);
    const Bigs b = take_entries(input, depth, input.ConsumeIntegralInRange<std::size_t>(0, 18));
    const detail::ScopedTuning tuning{take_costs(input)};

    const Bigs c = multiply(a, b, options);
    detail::for_each_index(detail::shape_of(c), [&](std::size_t i, std::size_t j) {
        mpz_class rest = to_mpz(c(i, j));
        for (std::size_t k = 0; k < depth; ++k) rest -= to_mpz(a(i, k)) * to_mpz(b(k, j));
        if (rest != 0) std::abort();
    });
    return 0;
}
