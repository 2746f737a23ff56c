// The multimodular product of BigInt matrices.
//
// Aim. The classical product of n x n matrices with entries of s words takes n^3 integer products, of about s^2 steps
// each. But the residues of the result modulo a prime depend only on the operands' residues, and about 2s word-sized
// primes determine it. That makes 2s products of word matrices, or 2s n^3 steps. Converting the 3n^2 entries takes
// about s^2 steps each, which for large n is the lesser cost.
//
// Method. A "plane" (planes.hpp) is one word for each entry of a matrix, laid out as one row of a larger matrix. With a
// plane for each digit and for each prime, the two conversions are matrix products too, and all three steps run on the
// same micro-kernel (Doliskani, Giorgi, Lebreton and Schost, 2018):
//
//   1. planes of residues  =  weights x planes of digits          row i modulo prime i, for a and for b
//   2. plane i of c        =  plane i of a x plane i of b         modulo prime i
//   3. planes of digits    =  cofactors' digits x planes of c     exactly
//
// In step 1, the weights of row i are the powers of the radix modulo prime i. Step 3 is the Chinese remainder theorem
// (modular/residue_system.hpp), with M the product of the primes p_i and M_i = M / p_i:
//
//   x  =  sum y_i M_i  -  q M,      y_i = x / M_i modulo p_i,      q = the integer nearest to sum y_i / p_i.
//
// The weights for a include the factor 1 / M_i, so step 2 yields the y_i at no further cost.
//
// Why it is exact. The first sum is congruent to x modulo M, so the formula holds for some integer q. Dividing it by M
// gives sum y_i / p_i = q + x / M. We take enough primes that |x| < M / 4. The sum is then within 1/4 of q, and can be
// taken in floating point, in any rounding mode, and still round to q. So no entry needs a long division.
//
// Example, in radix 10 with the primes 7, 11 and 13. Then M = 1001, the cofactors are 143, 91 and 77, and their
// inverses are 5, 4 and 12. Let a = (12 -5) and b = (9 31)^T, whose product is 108 - 155 = -47.
//
//   prime    a / M_i    b         y_i
//     7      (4  3)     (2  3)    4 2 + 3 3 = 17 = 3
//    11      (4  2)     (9  9)    4 9 + 2 9 = 54 = 10
//    13      (1  5)     (9  5)    1 9 + 5 5 = 34 = 8
//
// Now 3/7 + 10/11 + 8/13 = 1.95, so q = 2, and x = 3 143 + 10 91 + 8 77 - 2 1001 = -47.
//
// Memory. The conversions go by chunks of entries that stay in the cache. The planes of a and b are made for a batch of
// primes at a time: as many as fit the scratch allowance beside the planes of c.
#include "kernels/tuning.hpp"
#include "matrix/big/moduli.hpp"
#include "matrix/big/paths.hpp"
#include "modular/word_primes.hpp"

#include <numeric>

namespace limbwise::detail {
namespace {

std::size_t digits_for(std::uint64_t bits) noexcept { return ceil_div(bits, kernels().residues.digit_bits); }

ResidueSystem system_for(std::uint64_t bits, Scratch& scratch) {
    assert(moduli_for(bits) != 0);
    const Scratch::Frame frame{scratch};
    const Limbs primes = frame.take(moduli_for(bits));
    kernel_primes(primes);
    return ResidueSystem{primes};
}

std::span<const KernelModulus> kernel_moduli(const ResidueSystem& system, const Scratch::Frame& frame) {
    const std::span<KernelModulus> moduli = frame.take<KernelModulus>(system.size());
    for (std::size_t i = 0; i < moduli.size(); ++i) {
        moduli[i] = kernels().residues.prepare(system.modulus(i).value());
        // round_quotients() divides by the multiple.
        assert(moduli[i].multiple == system.modulus(i).value());
    }
    return moduli;
}

class MultimodularProduct {
public:
    MultimodularProduct(const BigProduct& product, Scratch& scratch)
        : product_{product},
          scratch_{scratch},
          system_{system_for(product.sizes.product_bits(), scratch)},
          frame_{scratch},
          moduli_{kernel_moduli(system_, frame_)},
          c_planes_{take_padded(frame_, moduli_.size() + 1, c_.words())} {
        // M >= 2^(product_bits + 2), so |x| < M / 4.
        assert(significant_bits(system_.product()) > product.sizes.product_bits() + 2);
    }

    void run() const {
        const std::size_t batches = ceil_div(moduli_.size(), most_in_batch());
        for (std::size_t i = 0; i < batches; ++i) multiply_batch(nth_part({0, moduli_.size()}, 1, i, batches));
        reconstruct();
    }

private:
    [[nodiscard]] std::size_t most_in_batch() const noexcept {
        const std::size_t allowed = scratch_allowance(product_.sizes) / sizeof(Word);
        const std::size_t taken = c_planes_.rows() * c_planes_.row_stride();
        const std::size_t each = a_.words() + b_.words() + digits_for(product_.sizes.product_bits());
        return std::max<std::size_t>((allowed - std::min(allowed, taken)) / each, 1);
    }

    // Calls convert(chunk, scratch) for chunks of the planes' columns, on the product's threads.
    void for_each_chunk(const WordView& planes, auto&& convert) const {
        // Enough entries to repay a pass over the weights, and few enough for their digits to stay in the cache.
        constexpr std::size_t chunk_entries = 128;
        const std::size_t tile_cols = kernels().residues.tile_cols;
        const std::size_t chunks = ceil_div(planes.cols(), chunk_entries);
        run_tasks_with_scratch(chunks, product_.workers, scratch_, [&](std::size_t task, Scratch& scratch) {
            convert(nth_part({0, planes.cols()}, tile_cols, task, chunks), scratch);
        });
    }

    // Step 1: the planes of residues, for a batch of primes, of entries that have at most `bits` bits.
    [[nodiscard]] WordView reduce(const ConstBigView& entries, std::uint64_t bits, Interval batch, ResidueScale scale,
                                  const Scratch::Frame& planes_frame) const {
        const WordView planes = take_padded(planes_frame, batch.count, PlaneLayout{shape_of(entries)}.words());
        const std::size_t digit_count = digits_for(bits);
        const std::size_t with_sign = digit_count + 1;
        const Scratch::Frame frame{scratch_};
        const WordView weights{frame.take<Word>(batch.count * with_sign).data(), batch.count, with_sign, with_sign};
        fill_weights(weights, system_, batch.first, scale);

        for_each_chunk(planes, [&](Interval chunk, Scratch& scratch) {
            const Scratch::Frame chunk_frame{scratch};
            const WordView digits = take_padded(chunk_frame, with_sign, chunk.count);
            const std::size_t split_bits = digit_count * kernels().residues.digit_bits;
            kernels().residues.split(digits, gather_entries(entries, chunk, split_bits, chunk_frame));
            multiply_by_row_moduli(block_of(planes, {0, batch.count}, chunk), weights, digits,
                                   moduli_.subspan(batch.first, batch.count), scratch);
        });
        return planes;
    }

    // Steps 1 and 2, for a batch of primes.
    void multiply_batch(Interval batch) const {
        const ProductSizes& sizes = product_.sizes;
        const Scratch::Frame frame{scratch_};
        const WordView a_planes =
            reduce(product_.a, sizes.left.most_bits, batch, ResidueScale::inverse_cofactor, frame);
        const WordView b_planes = reduce(product_.b, sizes.right.most_bits, batch, ResidueScale::one, frame);

        // Each plane is cut into bands of rows, so that every worker gets the same number of tasks.
        const std::size_t tile_rows = kernels().residues.tile_rows;
        const std::size_t workers = product_.workers;
        const std::size_t bands =
            std::min(workers / std::gcd(workers, batch.count), ceil_div(c_.shape.rows, tile_rows));
        run_tasks_with_scratch(batch.count * bands, workers, scratch_, [&](std::size_t task, Scratch& scratch) {
            const std::size_t index = task / bands;
            const Interval rows = nth_part({0, c_.shape.rows}, tile_rows, task % bands, bands);
            multiply_residues(block_of(c_.plane(c_planes_, batch.first + index), rows, {0, c_.stride}),
                              block_of(a_.plane(a_planes, index), rows, {0, a_.shape.cols}), b_.plane(b_planes, index),
                              moduli_[batch.first + index], sizes.sides, Update::assign, scratch);
        });
    }

    // Step 3. The entries fit `digits` digits with their signs, so the sums are needed only modulo radix^digits.
    void reconstruct() const {
        const ResidueKernels& kernel = kernels().residues;
        const std::size_t digits = digits_for(product_.sizes.product_bits() + 1);
        const ConstWordView cofactors = cofactor_digits(system_, digits, frame_);

        for_each_chunk(c_planes_, [&](Interval chunk, Scratch& scratch) {
            const Scratch::Frame frame{scratch};
            const WordView residues = block_of(c_planes_, {0, c_planes_.rows()}, chunk);
            const WordView sums = take_padded(frame, digits + 1, chunk.count);
            kernel.round_quotients(residues, moduli_.data());
            multiply_exact(sums, cofactors, residues, scratch);
            join_entries(product_.c, chunk, block_of(sums, {0, digits}, {0, chunk.count}), kernel.digit_bits, scratch);
        });
    }

    const BigProduct& product_;
    const PlaneLayout a_{shape_of(product_.a)};
    const PlaneLayout b_{shape_of(product_.b)};
    const PlaneLayout c_{shape_of(product_.c)};
    Scratch& scratch_;
    const ResidueSystem system_;
    const Scratch::Frame frame_;
    const std::span<const KernelModulus> moduli_;
    const WordView c_planes_;  // the y_i, and a last row for q
};

}  // namespace

void multiply_by_residues(const BigProduct& product) {
    Scratch scratch;
    MultimodularProduct{product, scratch}.run();
}

}  // namespace limbwise::detail
