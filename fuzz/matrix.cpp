// Products of int64_t matrices against a triple loop in GMP. The input picks the shape, the entries' range, the
// algorithm and the whole cost model, so that small matrices reach every kernel, block boundary and overflow check.
#include <limbwise/adapters/gmp.hpp>
#include <limbwise/matrix.hpp>

#include "kernels/tuning.hpp"

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>
#include <optional>
#include <stdexcept>

namespace {

using namespace limbwise;
using Words = Matrix<std::int64_t>;

void require(bool fact) {
    if (!fact) std::abort();
}

// The entries repeat a few values, which favours both extremes and cancellation.
Words take_matrix(FuzzedDataProvider& input, std::size_t rows, std::size_t cols) {
    const int unused_bits = input.ConsumeIntegralInRange(0, 63);
    const std::uint64_t offset = input.ConsumeBool() ? input.ConsumeIntegral<std::uint64_t>() : 0;
    std::vector<std::uint64_t> values(input.ConsumeIntegralInRange<std::size_t>(1, 7));
    for (auto& value : values) value = static_cast<std::uint64_t>(input.ConsumeIntegral<std::int64_t>() >> unused_bits);

    auto state = input.ConsumeIntegral<std::uint32_t>();
    const auto multiplier = input.ConsumeIntegral<std::uint32_t>();
    Words matrix(rows, cols);
    std::generate_n(matrix.data(), rows * cols, [&] {
        state = state * multiplier + 1;
        return static_cast<std::int64_t>(values[state % 65'521 % values.size()] + offset);
    });
    return matrix;
}

detail::Tuning take_tuning(FuzzedDataProvider& input) {
    detail::Tuning table = detail::tuning();
    for (const auto& setting : detail::word_matrix_settings) {
        // Threads would make a finding hard to repeat.
        if (setting.name.starts_with("word_matrix.thread") || !input.ConsumeBool()) continue;
        table.word_matrix.*setting.field = setting.values.least + input.ConsumeIntegral<std::uint8_t>();
    }
    return table;
}

struct Reference {
    Words wrapped;
    bool fits = true;
};

Reference product_in_gmp(const Words& a, const Words& b) {
    Reference reference{Words(a.rows(), b.cols())};
    mpz_class sum;
    const mpz_class limit = mpz_class{1} << 63;
    detail::for_each_index({a.rows(), b.cols()}, [&](std::size_t i, std::size_t j) {
        sum = 0;
        for (std::size_t k = 0; k < a.cols(); ++k) sum += to_mpz(a(i, k)) * to_mpz(b(k, j));
        reference.fits = reference.fits && -limit <= sum && sum < limit;
        const std::uint64_t low = mpz_getlimbn(sum.get_mpz_t(), 0);
        reference.wrapped(i, j) = static_cast<std::int64_t>(sum < 0 ? -low : low);
    });
    return reference;
}

std::optional<Words> product_unless_overflow(const Words& a, const Words& b, const MatrixOptions& options) try {
    return multiply(a, b, options);
} catch (const std::overflow_error&) {
    return std::nullopt;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input{data, size};
    const auto algorithm =
        input.PickValueInArray({MatrixAlgorithm::automatic, MatrixAlgorithm::naive, MatrixAlgorithm::classical,
                                MatrixAlgorithm::eight_products, MatrixAlgorithm::strassen, MatrixAlgorithm::winograd});
    const auto cutoff = input.ConsumeIntegralInRange<std::size_t>(0, 12);
    const auto rows = input.ConsumeIntegralInRange<std::size_t>(0, 20);
    const auto depth = input.ConsumeIntegralInRange<std::size_t>(0, 40);
    const auto cols = input.ConsumeIntegralInRange<std::size_t>(0, 70);
    const Words a = take_matrix(input, rows, depth);
    const Words b = take_matrix(input, depth, cols);
    const detail::ScopedTuning tuning{take_tuning(input)};

    const auto [wrapped, fits] = product_in_gmp(a, b);
    require(multiply(a, b, {algorithm, cutoff, Overflow::wrap}) == wrapped);
    const std::optional<Words> checked = product_unless_overflow(a, b, {algorithm, cutoff});
    require(fits ? checked == wrapped : !checked);
    return 0;
}
