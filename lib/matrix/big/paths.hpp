// The paths of a product of BigInt matrices. A path is one complete way to multiply, and chooser.hpp picks one.
#pragma once

#include "matrix/big/sizes.hpp"

#include <cassert>

namespace limbwise::detail {

// The task c = a b. The views satisfy is_valid_product().
struct BigProduct {
    BigView c;
    ConstBigView a;
    ConstBigView b;
    ProductSizes sizes;
    std::size_t workers;  // 1: stay on the calling thread
};

// One product of word matrices, by any of their algorithms. The result must have at most 63 bits.
void multiply_as_words(const BigProduct& product, const MatrixOptions& options);

// One product of word matrices for the result modulo 2^64, and up to three for the rest: see word/wraps.hpp. The sizes
// must satisfy can_count_wraps().
void multiply_with_wrap_counts(const BigProduct& product);

// The classical product, with the integer products unrolled. No entry may have more than max_short_limbs limbs.
inline constexpr std::size_t max_short_limbs = 4;
void multiply_short_entries(const BigProduct& product);

// The classical product, with one integer product for each pair of nonzero entries. Unlike the other paths, it does not
// pad short entries to the length of the longest.
void multiply_entrywise(const BigProduct& product);

// One product of word matrices for each digit of the result. The depth times the bits of an entry must be below 2^40.
void multiply_by_digits(const BigProduct& product);

// Modulo many word-sized primes. There must be enough of them: see moduli_for().
void multiply_by_residues(const BigProduct& product);

// Transforms each entry once, and multiplies the matrices point by point. The result must fit BigInt::max_bits.
void multiply_by_transforms(const BigProduct& product);

// Calls run(task, scratch) for every task. With one worker the scratch is the caller's.
//
// Neighbouring tasks write neighbouring memory, so handing them out one by one would cause false sharing. A worker
// takes a band of consecutive tasks instead. There are a few bands for each worker, in case some take longer than
// others.
void run_tasks_with_scratch(std::size_t tasks, std::size_t workers, Scratch& scratch, auto&& run) {
    assert(tasks != 0 && workers != 0);
    workers = std::min(workers, tasks);
    std::vector<Scratch> others(workers - 1);
    constexpr std::size_t bands_per_worker = 4;
    const std::size_t bands = workers == 1 ? 1 : std::min(tasks, bands_per_worker * workers);
    run_tasks(bands, workers, [&](std::size_t band, std::size_t worker) {
        const Interval share = nth_part({0, tasks}, 1, band, bands);
        for (std::size_t i = 0; i < share.count; ++i) run(share.first + i, worker == 0 ? scratch : others[worker - 1]);
    });
}

}  // namespace limbwise::detail
