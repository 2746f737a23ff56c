// The ways to multiply BigInt matrices. chooser.hpp decides between them.
#pragma once

#include "matrix/big/sizes.hpp"

namespace limbwise::detail {

// c = a b. No side is 0, and c overlaps neither operand.
struct BigProduct {
    BigView c;
    ConstBigView a;
    ConstBigView b;
    ProductSizes sizes;
    std::size_t workers;  // 1: stay on the calling thread
};

// On the kernels for std::int64_t, with any of their algorithms. The product has at most 63 bits.
void multiply_as_words(const BigProduct& product, const MatrixOptions& options);

// The same modulo 2^64, and a few more word products for the rest. See fit_wide_words() for the sizes.
void multiply_as_wide_words(const BigProduct& product);

// By unrolled schoolbook products. No entry has more limbs than this.
inline constexpr std::size_t most_short_limbs = 4;
void multiply_short_entries(const BigProduct& product);

// By one integer product for each pair of entries other than zero, which costs what those two entries cost.
void multiply_entrywise(const BigProduct& product);

// By products of word matrices, one for each digit of the result. The depth times the bits of an entry is below 2^40.
void multiply_by_digits(const BigProduct& product);

// Modulo many word-sized moduli. There must be enough of them: see moduli_for().
void multiply_by_residues(const BigProduct& product);

// Modulo the transform's primes, with each entry transformed once. The product is within BigInt::max_bits.
void multiply_by_transforms(const BigProduct& product);

// Calls run(task, scratch) for every task. With one worker the scratch is the caller's.
//
// Neighbouring tasks touch neighbouring memory, which cores would fight over. So a worker takes a band of them, and
// there are a few bands each in case some are dearer than others.
void run_tasks_with_scratch(std::size_t tasks, std::size_t workers, Scratch& scratch, auto&& run) {
    workers = std::min(workers, tasks);
    std::vector<Scratch> others(workers - 1);
    constexpr std::size_t bands_each = 4;
    const std::size_t bands = workers == 1 ? 1 : std::min(tasks, bands_each * workers);
    run_tasks(bands, workers, [&](std::size_t band, std::size_t worker) {
        const Interval share = nth_part({0, tasks}, 1, band, bands);
        for (std::size_t i = 0; i < share.count; ++i) run(share.first + i, worker == 0 ? scratch : others[worker - 1]);
    });
}

}  // namespace limbwise::detail
