// The kernels of residue_kernels.hpp, which states their contracts and explains the "kernel form". They are written
// once over a class `Lane`, which does arithmetic on one vector of residues. Each kernel set defines one in its
// residues.cpp, with these members:
//
//   Words, SignedWords, width        a vector of `width` words, unsigned and signed (see lanes.hpp)
//   largest_modulus, digit_bits, most_depth, tile_rows       as in ResidueKernels
//   tile_vectors                     the vectors in a row of a tile
//   prepare(multiple)                makes a KernelModulus
//   encode_digits(digits)            converts a vector of integers below 2^digit_bits to the kernel form
//   encode(residue, m)               converts one integer below m to the kernel form
//   decode(x)                        converts one value in the kernel form to a signed word
//   Sum, sum_of(residues)            an accumulator, and one that starts from these residues
//   multiply_add(sum, a, b)          adds a b
//   multiply_add_pair(sum, a0, a1, b0, b1)                   optional: adds (a0 + b1)(a1 + b0)
//   reduce(sum, modulus)             residues in the kernel form, below modulus.multiple in magnitude
//   halves(sum)                      the sum as signed words {low, high}, worth low + high 2^digit_bits
//   add_quotient(sum, x, modulus)    adds x / modulus.multiple to a sum of fractions, which starts with all bits clear
//   round_quotient(sum)              the integer nearest to such a sum, in the kernel form
//
// Words{} + x is the vector with x in every lane.
#pragma once

#include "kernels/double_limb.hpp"
#include "kernels/matrix/lanes.hpp"
#include "kernels/matrix/pointwise.hpp"
#include "kernels/matrix/single_limbs.hpp"

#include <limbwise/detail/words.hpp>

#include <cassert>

namespace limbwise::detail {

template <class Lane>
class ResidueLoops {
public:
    // `Sums` is the arithmetic modulo a transform prime that pointwise.hpp needs.
    template <class Sums>
    static constexpr ResidueKernels table() noexcept {
        return {.largest_modulus = Lane::largest_modulus,
                .modulus_bits = limb_bits - static_cast<unsigned>(std::countl_zero(Lane::largest_modulus)),
                .digit_bits = digit_bits,
                .width = width,
                .tile_rows = Lane::tile_rows,
                .tile_cols = tile_cols,
                .most_depth = Lane::most_depth,
                .prepare = prepare,
                .encode = encode,
                .decode = decode,
                .split = split,
                .pack = pack,
                .multiply_modular = multiply_modular,
                .multiply_paired = can_pair ? multiply_paired : nullptr,
                .multiply_exact = multiply_exact,
                .round_quotients = round_quotients,
                .join = join,
                .signed_digit = signed_digit,
                .multiply_pointwise = PointwiseLoops<Sums>::multiply,
                .single_limbs = SingleLimbLoops<Lane>::table()};
    }

private:
    using Words = typename Lane::Words;
    using Sum = typename Lane::Sum;

    static constexpr std::size_t width = Lane::width;
    static constexpr std::size_t tile_cols = Lane::tile_vectors * width;
    static constexpr unsigned digit_bits = Lane::digit_bits;
    static constexpr Word digit_mask = (Word{1} << digit_bits) - 1;
    static constexpr bool can_pair = requires(Sum & sum, Words x) { Lane::multiply_add_pair(sum, x, x, x, x); };

    static Words load(const void* source) noexcept { return load_words<Lane>(source); }
    static void store(void* target, Words words) noexcept { store_words<Lane>(target, words); }

    // Takes the largest multiple of m that the lane allows, which is above largest_modulus / 2.
    static KernelModulus prepare(Word m) noexcept {
        assert(m >= 1 && m <= Lane::largest_modulus);
        return Lane::prepare(Lane::largest_modulus / m * m);
    }

    static void encode(std::span<Word> residues, Word m) noexcept {
        for (Word& residue : residues) {
            assert(residue < m);
            residue = Lane::encode(residue, m);
        }
    }

    static void decode(std::span<Word> residues, const KernelModulus& modulus) noexcept {
        const Word multiple = modulus.multiple;
        for (Word& residue : residues) {
            residue = Lane::decode(residue) + multiple;
            assert(residue < 2 * multiple);
        }
    }

    // The 64 bits from bit `first` on, of the magnitudes from column j on. The upper limb is shifted in two steps,
    // since a shift by 64 would be undefined.
    static Words bits_from(const WordView& limbs, std::size_t first, std::size_t j) noexcept {
        const Word* const low = &limbs(first / limb_bits, j);
        const std::size_t shift = first % limb_bits;
        return load(low) >> shift | load(low + limbs.row_stride()) << 1 << (limb_bits - 1 - shift);
    }

    static void signed_digit(WordView digits, const LimbColumns& integers, std::size_t first, unsigned bits) noexcept {
        const auto [limbs, signs] = integers;
        const Word mask = (Word{1} << bits) - 1;
        for (std::size_t i = 0, place = 0; i < digits.rows(); ++i) {
            for (std::size_t j = 0; j < digits.cols(); j += width, place += width) {
                const Words sign = load(signs + place);
                // A sign is 0 or all ones, so (x ^ sign) - sign is x or -x.
                store(&digits(i, j), ((bits_from(limbs, first, place) & mask) ^ sign) - sign);
            }
        }
    }

    static void split(WordView digits, LimbColumns integers) noexcept {
        const std::size_t count = digits.rows() - 1;
        for (std::size_t d = 0; d < count; ++d) {
            for (std::size_t j = 0; j < digits.cols(); j += width) {
                const Words bits = bits_from(integers.limbs, d * digit_bits, j);
                store(&digits(d, j), Lane::encode_digits((bits ^ load(integers.signs + j)) & digit_mask));
            }
        }
        for (std::size_t j = 0; j < digits.cols(); j += width) {
            store(&digits(count, j), Lane::encode_digits(load(integers.signs + j) & 1));
        }
    }

    static void pack(std::byte* panels, std::size_t panel_stride, ConstWordView b) noexcept {
        constexpr std::size_t row_bytes = tile_cols * sizeof(Word);
        for (std::size_t k = 0; k < b.rows(); ++k) {
            std::byte* target = panels + k * row_bytes;
            std::size_t j = 0;
            for (; j + tile_cols <= b.cols(); j += tile_cols, target += panel_stride) {
#pragma GCC unroll 4
                for (std::size_t v = 0; v < tile_cols; v += width) store(target + v * sizeof(Word), load(&b(k, j + v)));
            }
            for (; j < b.cols(); j += width, target += sizeof(Words)) store(target, load(&b(k, j)));
        }
    }

    // The micro-kernel: adds the tile's product to sums that stay in registers.
    template <std::size_t Rows, std::size_t Vectors>
    [[gnu::always_inline]] static void sum_products(Sum (&sums)[Rows * Vectors], const ResidueTile& tile) noexcept {
        const std::size_t stride = tile.a.row_stride();
        const Word* left = tile.a.data();
        const Word* const end = left + tile.a.cols();
        const std::byte* right = tile.b;
        do {
            Words b[Vectors];
#pragma GCC unroll 4
            for (std::size_t v = 0; v < Vectors; ++v) b[v] = load(right + v * sizeof(Words));
#pragma GCC unroll 8
            for (std::size_t i = 0; i < Rows; ++i) {
                const Words a = Words{} + left[i * stride];
#pragma GCC unroll 4
                for (std::size_t v = 0; v < Vectors; ++v) Lane::multiply_add(sums[i * Vectors + v], a, b[v]);
            }
            right += tile_cols * sizeof(Word);
        } while (++left != end);
    }

    // The same by Winograd's inner product, for two columns of a at a time. If the depth is odd, the last column takes
    // ordinary products.
    template <std::size_t Rows, std::size_t Vectors>
    [[gnu::always_inline]] static void sum_pairs(Sum (&sums)[Rows * Vectors], const ResidueTile& tile) noexcept {
        constexpr std::size_t row_bytes = tile_cols * sizeof(Word);
        const std::size_t stride = tile.a.row_stride();
        const Word* left = tile.a.data();
        const std::byte* right = tile.b;
        for (const Word* const end = left + tile.a.cols() / 2 * 2; left != end; left += 2, right += 2 * row_bytes) {
            Words b[2 * Vectors];
#pragma GCC unroll 4
            for (std::size_t s = 0; s < 2 * Vectors; ++s)
                b[s] = load(right + s % 2 * row_bytes + s / 2 * sizeof(Words));
#pragma GCC unroll 8
            for (std::size_t i = 0; i < Rows; ++i) {
                const Words a0 = Words{} + left[i * stride];
                const Words a1 = Words{} + left[i * stride + 1];
#pragma GCC unroll 4
                for (std::size_t v = 0; v < Vectors; ++v) {
                    Lane::multiply_add_pair(sums[i * Vectors + v], a0, a1, b[2 * v], b[2 * v + 1]);
                }
            }
        }
        if (tile.a.cols() % 2 == 0) return;
#pragma GCC unroll 16
        for (std::size_t s = 0; s < Rows * Vectors; ++s) {
            Lane::multiply_add(sums[s], Words{} + left[s / Vectors * stride],
                               load(right + s % Vectors * sizeof(Words)));
        }
    }

    // multiply_modular() or multiply_paired() on a tile of exactly Rows rows and Vectors vectors.
    template <std::size_t Rows, std::size_t Vectors, bool Paired>
    struct ReducedTile {
        [[gnu::noinline]] static void multiply(const ResidueTile& tile, RowModuli moduli, Update update) noexcept {
            const WordView c = tile.c;
            Sum sums[Rows * Vectors];
#pragma GCC unroll 16
            for (std::size_t s = 0; s < Rows * Vectors; ++s) {
                const Word* const entries = &c(s / Vectors, s % Vectors * width);
                __builtin_prefetch(entries, 1);
                sums[s] = Lane::sum_of(update == Update::add ? load(entries) : Words{});
            }
            if constexpr (Paired) {
                sum_pairs<Rows, Vectors>(sums, tile);
            } else {
                sum_products<Rows, Vectors>(sums, tile);
            }
#pragma GCC unroll 16
            for (std::size_t s = 0; s < Rows * Vectors; ++s) {
                const std::size_t i = s / Vectors;
                store(&c(i, s % Vectors * width), Lane::reduce(sums[s], moduli.first[i * moduli.step]));
            }
        }
    };
    template <std::size_t Rows, std::size_t Vectors>
    using ModularTile = ReducedTile<Rows, Vectors, false>;
    template <std::size_t Rows, std::size_t Vectors>
    using PairedTile = ReducedTile<Rows, Vectors, can_pair>;

    // multiply_exact() on such a tile. The low half of each sum goes to its own row of c, and the high half to the
    // next.
    template <std::size_t Rows, std::size_t Vectors>
    struct ExactTile {
        [[gnu::noinline]] static void multiply(const ResidueTile& tile) noexcept {
            Sum sums[Rows * Vectors];
#pragma GCC unroll 16
            for (Sum& sum : sums) sum = Lane::sum_of(Words{});
            sum_products<Rows, Vectors>(sums, tile);

            const WordView c = tile.c;
#pragma GCC unroll 4
            for (std::size_t v = 0; v < Vectors; ++v) {
                Words carried{};
#pragma GCC unroll 8
                for (std::size_t i = 0; i < Rows; ++i) {
                    const auto [low, high] = Lane::halves(sums[i * Vectors + v]);
                    store(&c(i, v * width), load(&c(i, v * width)) + carried + low);
                    carried = high;
                }
                store(&c(Rows, v * width), load(&c(Rows, v * width)) + carried);
            }
        }
    };

    // Runs the kernel that has the tile's own shape.
    template <template <std::size_t, std::size_t> class Kernel, std::size_t Rows = Lane::tile_rows,
              std::size_t Vectors = Lane::tile_vectors>
    // Runs the instance of Kernel that has the tile's own shape, which is smaller than a full tile at the edges of c.
    static void by_shape(const ResidueTile& tile, auto... arguments) noexcept {
        assert(tile.a.rows() >= 1 && tile.a.rows() <= Rows && tile.c.cols() % width == 0);
        assert(tile.a.cols() >= 1 && tile.a.cols() <= Lane::most_depth);
        if constexpr (Rows > 1) {
            if (tile.a.rows() < Rows) return by_shape<Kernel, Rows - 1, Vectors>(tile, arguments...);
        }
        if constexpr (Vectors > 1) {
            if (tile.c.cols() < Vectors * width) return by_shape<Kernel, Rows, Vectors - 1>(tile, arguments...);
        }
        Kernel<Rows, Vectors>::multiply(tile, arguments...);
    }

    static void multiply_modular(const ResidueTile& tile, RowModuli moduli, Update update) noexcept {
        by_shape<ModularTile>(tile, moduli, update);
    }
    static void multiply_paired(const ResidueTile& tile, RowModuli moduli, Update update) noexcept {
        by_shape<PairedTile>(tile, moduli, update);
    }
    static void multiply_exact(const ResidueTile& tile) noexcept { by_shape<ExactTile>(tile); }

    static void round_quotients(WordView residues, const KernelModulus* moduli) noexcept {
        const std::size_t count = residues.rows() - 1;
        assert(count <= ResidueKernels::most_moduli);
        Word* const sums = &residues(count, 0);
        std::memset(sums, 0, residues.cols() * sizeof(Word));
        for (std::size_t i = 0; i < count; ++i) {
            const KernelModulus modulus = moduli[i];
            for (std::size_t j = 0; j < residues.cols(); j += width) {
                store(sums + j, Lane::add_quotient(load(sums + j), load(&residues(i, j)), modulus));
            }
        }
        for (std::size_t j = 0; j < residues.cols(); j += width) store(sums + j, Lane::round_quotient(load(sums + j)));
    }

    // Propagates the signed carries up one vector of columns, from column j on. The low `bits` bits of each sum are
    // then a digit of the integer in two's complement. Returns the signs, as LimbColumns holds them.
    static Words resolve_carries(WordView sums, std::size_t j, unsigned bits) noexcept {
        Words sum{};
        for (std::size_t d = 0; d < sums.rows(); ++d) {
            const auto carry = std::bit_cast<typename Lane::SignedWords>(sum) >> bits;
            sum = load(&sums(d, j)) + std::bit_cast<Words>(carry);
            store(&sums(d, j), sum);
        }
        return -(sum >> (bits - 1) & 1);
    }

    static void join(LimbColumns integers, WordView sums, unsigned bits) noexcept {
        const Word mask = (Word{1} << bits) - 1;
        for (std::size_t j = 0; j < sums.cols(); j += width) store(integers.signs + j, resolve_carries(sums, j, bits));

        // Pack the digits into limbs. To get its magnitude, a negative integer is complemented and 1 is added.
        for (std::size_t j = 0; j < sums.cols(); j += width) {
            const Words signs = load(integers.signs + j);
            Words carry = signs & 1;
            Words limb{};
            std::size_t row = 0;
            unsigned filled = 0;
            for (std::size_t d = 0; d < sums.rows(); ++d) {
                const Words sum = ((load(&sums(d, j)) ^ signs) & mask) + carry;
                const Words digit = sum & mask;
                carry = sum >> bits;
                limb |= digit << filled;
                filled += bits;
                if (filled < limb_bits) continue;
                store(&integers.limbs(row++, j), limb);
                filled -= limb_bits;
                limb = digit >> (bits - filled);
            }
            if (filled != 0) store(&integers.limbs(row, j), limb);
        }
    }
};

// The members that the lanes of 52-bit integers, in the portable and avx512 sets, have in common. Their kernel form is
// the integer itself, never negative. Each product adds less than 2^52 to a low and to a high word, so a row of the
// sums of multiply_exact() stays below 2 (most_moduli + 1) 2^52 < 2^63.
//
// They reduce by Barrett's method. The instruction for the high half of a product divides it by 2^MultiplierBits. So
// with the reciprocal floor(2^(MultiplierBits + fraction_bits) / multiple), the high half of x times the reciprocal is
// x / multiple in fixed point, with fraction_bits bits after the point.
template <class Vector, unsigned ModulusBits, unsigned MultiplierBits>
struct IntegerResidues : Vector {
    using Words = typename Vector::Words;

    struct Halves {
        Words low, high;
    };

    static constexpr Word largest_modulus = (Word{1} << ModulusBits) - 1;
    static constexpr unsigned digit_bits = 52;
    static constexpr unsigned fraction_bits = 49;
    static constexpr std::size_t most_depth = 256;
    static constexpr Word radix = Word{1} << digit_bits;

    static KernelModulus prepare(Word multiple) noexcept {
        constexpr UInt128 one = UInt128{1} << (MultiplierBits + fraction_bits);
        return {.multiple = multiple, .negative = -multiple, .reciprocal = low_limb(one / multiple)};
    }

    static Words encode_digits(Words digits) noexcept { return digits; }
    static Word encode(Word residue, Word /*m*/) noexcept { return residue; }
    static Word decode(Word residue) noexcept { return residue; }

    // The sum has fraction_bits places, and each of its terms is short by less than two units in the last.
    static Words round_quotient(Words sum) noexcept {
        return (sum + (Word{1} << (fraction_bits - 1))) >> fraction_bits;
    }
};

}  // namespace limbwise::detail
