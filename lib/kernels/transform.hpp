// The transform kernels, written once over a class `Lanes`, which does arithmetic modulo p on one vector of values.
// Each kernel set has one, in its prime_lanes.hpp. natural/transform/ntt.hpp explains the transform itself, and
// transform_kernels.hpp its tree of nodes.
//
// Reduction is lazy (Harvey, "Faster arithmetic for number-theoretic transforms", 2014): a value is brought back
// towards [0, p) only when the next step could overflow. So each value is known to lie in one of three ranges:
//
//                     fully reduced    reduced      lazy
//   integer lanes     [0, p)           [0, 2p)      [0, 4p)
//   double lanes      p/2 + 1          p            4p            (in magnitude)
//
// The lanes provide these operations:
//
//   add, subtract      two reduced values give a lazy one
//   reduce             lazy to reduced
//   reduce_fully       lazy to fully reduced
//   prepare(w)         makes a Factor of a fully reduced w
//   mul(a, factor)     a w / R, reduced, for a lazy a. R is Montgomery's radix, or 1 for doubles.
//   times_radix(a)     a R, reduced
//   reduce_if_needed   reduce in integer lanes, and nothing in double lanes
//
// To follow the bounds, count the reduced values, or "terms", of which a value is a sum or difference. A lazy integer
// has room for two terms, but a lazy double for four. So doubles can skip some reductions, and a comment at each use of
// reduce_if_needed counts their terms.
#pragma once

#include "kernels/transform_kernels.hpp"

#include <bit>
#include <cassert>
#include <cstring>

namespace limbwise::detail {

template <class Lanes>
class Transform {
public:
    static constexpr TransformKernels table() noexcept {
        return {make_roots,
                load,
                pass<one_level<true>>,
                pass<one_level<false>>,
                pass<two_levels<true>>,
                pass<two_levels<false>>,
                forward_leaf,
                inverse_leaf,
                multiply,
                add,
                add_multiple,
                to_digits};
    }

private:
    using Vector = typename Lanes::Vector;
    using Factor = typename Lanes::Factor;
    static constexpr std::size_t width = Lanes::width;
    static constexpr std::size_t lane_levels = std::bit_width(width) - 1;

    // v R, fully reduced. Since mul() divides by R, this is the factor that multiplies by v.
    static Vector to_factor_form(const Lanes& lanes, Vector v) noexcept {
        return lanes.reduce_fully(lanes.times_radix(v));
    }
    // The factor form of a plain residue, in every lane.
    static Vector constant(const Lanes& lanes, Limb plain) noexcept {
        return to_factor_form(lanes, lanes.from_plain(Lanes::broadcast(&plain)));
    }
    static Factor root(const Lanes& lanes, const Limb* roots, std::size_t node) noexcept {
        return lanes.prepare(Lanes::broadcast(roots + node));
    }

    // Doubles the table again and again, by w[2^t + i] = w[2^t] w[i] for i < 2^t. The entries are in factor form.
    static void make_roots(Limb* roots, std::size_t count, const Limb* first_eight, const Limb* at_powers_of_two,
                           const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        for (std::size_t i = 0; i < 8; i += width) {
            Lanes::store(roots + i, to_factor_form(lanes, lanes.from_plain(Lanes::load(first_eight + i))));
        }
        for (std::size_t t = 3, done = 8; done < count; ++t, done *= 2) {
            const Factor step = lanes.prepare(constant(lanes, at_powers_of_two[t]));
            for (std::size_t i = 0; i < done && done + i < count; i += width) {
                Lanes::store(roots + done + i, lanes.reduce_fully(lanes.mul(Lanes::load(roots + i), step)));
            }
        }
    }

    static void load(Limb* values, std::size_t n, const Limb* limbs, std::size_t count, bool negate,
                     const TransformPrime& prime) noexcept {
        assert(count <= n && n % width == 0);
        const Lanes lanes{prime};
        const auto convert = [&](Limb* out, const Limb* in) {
            const Vector value = lanes.from_limbs(Lanes::load(in));
            Lanes::store(out, negate ? lanes.subtract(Vector{}, lanes.reduce(value)) : value);
        };
        std::size_t i = 0;
        for (; i + width <= count; i += width) convert(values + i, limbs + i);
        if (i < count) {
            Limb last[width]{};
            std::memcpy(last, limbs + i, (count - i) * sizeof(Limb));
            convert(values + i, last);
            i += width;
        }
        std::memset(values + i, 0, (n - i) * sizeof(Limb));
    }

    // Cooley and Tukey's butterfly: x, y = x + w y, x - w y. The caller reduces x as far as it must.
    static void forward_butterfly(const Lanes& lanes, Vector& x, Vector& y, Vector reduced_x,
                                  const Factor& w) noexcept {
        const Vector term = lanes.mul(y, w);
        x = lanes.add(reduced_x, term);
        y = lanes.subtract(reduced_x, term);
    }

    // Gentleman and Sande's butterfly: x, y = x + y, w (x - y). The caller reduces the sum as far as it must.
    static void inverse_butterfly(const Lanes& lanes, Vector& x, Vector& y, const Factor& w) noexcept {
        const Vector sum = lanes.add(x, y);
        y = lanes.mul(lanes.subtract(x, y), w);
        x = sum;
    }

    // Two levels on four values: w[0] is the root of a node, and w[1] and w[2] those of its children.
    //
    // In double lanes each value must enter with at most three terms. Every kernel that comes before a pass leaves no
    // more; only the last levels of a transform make four. x[1] gains a fourth before it is multiplied. x[0] is reduced
    // to one term and gains two, so all four values leave with three.
    static void forward_radix_4(const Lanes& lanes, Vector (&x)[4], const Factor (&w)[3]) noexcept {
        forward_butterfly(lanes, x[1], x[3], lanes.reduce_if_needed(x[1]), w[0]);
        forward_butterfly(lanes, x[0], x[2], lanes.reduce(x[0]), w[0]);
        forward_butterfly(lanes, x[0], x[1], lanes.reduce_if_needed(x[0]), w[1]);
        forward_butterfly(lanes, x[2], x[3], lanes.reduce_if_needed(x[2]), w[2]);
    }

    // The values enter and leave reduced. In double lanes x[0] and x[2] have two terms each when they are added.
    static void inverse_radix_4(const Lanes& lanes, Vector (&x)[4], const Factor (&w)[3]) noexcept {
        inverse_butterfly(lanes, x[0], x[1], w[1]);
        inverse_butterfly(lanes, x[2], x[3], w[2]);
        x[0] = lanes.reduce_if_needed(x[0]);
        x[2] = lanes.reduce_if_needed(x[2]);
        inverse_butterfly(lanes, x[0], x[2], w[0]);
        inverse_butterfly(lanes, x[1], x[3], w[0]);
        x[0] = lanes.reduce(x[0]);
        x[1] = lanes.reduce(x[1]);
    }

    template <bool Forward>
    static void two_levels(const Lanes& lanes, Limb* values, std::size_t quarter, std::size_t count, std::size_t node,
                           const Limb* roots) noexcept {
        const Factor w[3]{root(lanes, roots, node), root(lanes, roots, 2 * node), root(lanes, roots, 2 * node + 1)};
        for (Limb* at = values; at != values + count; at += width) {
            Vector x[4];
            for (std::size_t k = 0; k < 4; ++k) x[k] = Lanes::load(at + k * quarter);
            Forward ? forward_radix_4(lanes, x, w) : inverse_radix_4(lanes, x, w);
            for (std::size_t k = 0; k < 4; ++k) Lanes::store(at + k * quarter, x[k]);
        }
    }

    template <bool Forward>
    static void one_level(const Lanes& lanes, Limb* values, std::size_t half, std::size_t count, std::size_t node,
                          const Limb* roots) noexcept {
        const Factor w = root(lanes, roots, node);
        for (Limb* at = values; at != values + count; at += width) {
            Vector x = Lanes::load(at);
            Vector y = Lanes::load(at + half);
            Forward ? forward_butterfly(lanes, x, y, lanes.reduce(x), w) : inverse_butterfly(lanes, x, y, w);
            Lanes::store(at, Forward ? x : lanes.reduce(x));
            Lanes::store(at + half, y);
        }
    }

    // The last levels start from nodes of two vectors, x and y. Below those, a butterfly's two inputs would lie in one
    // vector. So between levels the two vectors exchange half their lanes, which puts the inputs in the same lane of x
    // and y again. With four lanes, and the values numbered by their places in the node:
    //
    //   Level 0    x = 0 1 2 3        Level 1    x = 0 1 4 5        Level 2    x = 0 2 4 6
    //              y = 4 5 6 7                   y = 2 3 6 7                   y = 1 3 5 7
    //
    // The forward transform leaves them in that last order, and the inverse starts from it. Several pairs of vectors go
    // together, to keep the multipliers busy.
    struct Pairs {
        static constexpr std::size_t count = Lanes::pairs_in_flight;
        Vector x[count];
        Vector y[count];
    };

    // The roots of the 2^Level descendants of `node` at that level, each in the lanes that hold its values.
    template <std::size_t Level>
    static Factor lane_roots(const Lanes& lanes, const Limb* roots, std::size_t node) noexcept {
        return lanes.prepare(Lanes::template load_repeated<Level>(roots + (node << Level)));
    }

    // Double lanes have three such levels. The first reduces x to one term, and each level adds one, which makes four.
    template <std::size_t Level = 0>
    static void forward_pairs(const Lanes& lanes, Pairs& pairs, std::size_t node, const Limb* roots) noexcept {
        for (std::size_t k = 0; k < Pairs::count; ++k) {
            if constexpr (Level > 0) Lanes::template transpose_lanes<Level>(pairs.x[k], pairs.y[k]);
            const Vector reduced_x = Level == 0 ? lanes.reduce(pairs.x[k]) : lanes.reduce_if_needed(pairs.x[k]);
            forward_butterfly(lanes, pairs.x[k], pairs.y[k], reduced_x, lane_roots<Level>(lanes, roots, node + k));
        }
        if constexpr (Level < lane_levels) forward_pairs<Level + 1>(lanes, pairs, node, roots);
    }

    // In double lanes the middle level leaves a sum of two terms, so the next level adds four and then reduces.
    template <std::size_t Level = lane_levels>
    static void inverse_pairs(const Lanes& lanes, Pairs& pairs, std::size_t node, const Limb* roots) noexcept {
        for (std::size_t k = 0; k < Pairs::count; ++k) {
            inverse_butterfly(lanes, pairs.x[k], pairs.y[k], lane_roots<Level>(lanes, roots, node + k));
            pairs.x[k] = Level == 1 ? lanes.reduce_if_needed(pairs.x[k]) : lanes.reduce(pairs.x[k]);
            if constexpr (Level > 0) Lanes::template transpose_lanes<Level>(pairs.x[k], pairs.y[k]);
        }
        if constexpr (Level > 0) inverse_pairs<Level - 1>(lanes, pairs, node, roots);
    }

    template <bool Forward>
    static void last_levels(const Lanes& lanes, Limb* values, std::size_t n, std::size_t node,
                            const Limb* roots) noexcept {
        node *= n / (2 * width);
        for (Limb* at = values; at != values + n; at += 2 * width * Pairs::count, node += Pairs::count) {
            Pairs pairs;
            for (std::size_t k = 0; k < Pairs::count; ++k) {
                pairs.x[k] = Lanes::load(at + 2 * k * width);
                pairs.y[k] = Lanes::load(at + (2 * k + 1) * width);
            }
            Forward ? forward_pairs(lanes, pairs, node, roots) : inverse_pairs(lanes, pairs, node, roots);
            for (std::size_t k = 0; k < Pairs::count; ++k) {
                Lanes::store(at + 2 * k * width, pairs.x[k]);
                Lanes::store(at + (2 * k + 1) * width, pairs.y[k]);
            }
        }
    }

    // two_levels() on each of the `parts` descendants of `node` that have `size` values.
    template <bool Forward>
    static void two_levels_of_parts(const Lanes& lanes, Limb* values, std::size_t size, std::size_t parts,
                                    std::size_t node, const Limb* roots) noexcept {
        for (std::size_t k = 0; k < parts; ++k) {
            two_levels<Forward>(lanes, values + k * size, size / 4, size / 4, node * parts + k, roots);
        }
    }

    // The levels above last_levels() go two at a time. If their number is odd, the top one goes alone.
    static bool has_odd_level(std::size_t n) noexcept { return __builtin_ctzll(n / (2 * width)) % 2 != 0; }

    template <auto Levels>
    [[gnu::flatten]] static void pass(Limb* values, std::size_t stride, std::size_t count, std::size_t node,
                                      const Limb* roots, const TransformPrime& prime) noexcept {
        assert(count % width == 0 && count <= stride);
        Levels(Lanes{prime}, values, stride, count, node, roots);
    }

    [[gnu::flatten]] static void forward_leaf(Limb* values, std::size_t n, std::size_t node, const Limb* roots,
                                              const TransformPrime& prime) noexcept {
        assert(std::has_single_bit(n) && n >= TransformKernels::least_leaf);
        const Lanes lanes{prime};
        const bool odd = has_odd_level(n);
        if (odd) one_level<true>(lanes, values, n / 2, n / 2, node, roots);
        for (std::size_t size = odd ? n / 2 : n, parts = odd ? 2 : 1; size > 2 * width; size /= 4, parts *= 4) {
            two_levels_of_parts<true>(lanes, values, size, parts, node, roots);
        }
        last_levels<true>(lanes, values, n, node, roots);
    }

    [[gnu::flatten]] static void inverse_leaf(Limb* values, std::size_t n, std::size_t node, const Limb* roots,
                                              const TransformPrime& prime) noexcept {
        assert(std::has_single_bit(n) && n >= TransformKernels::least_leaf);
        const Lanes lanes{prime};
        last_levels<false>(lanes, values, n, node, roots);
        for (std::size_t size = 8 * width, parts = n / size; size <= n; size *= 4, parts /= 4) {
            two_levels_of_parts<false>(lanes, values, size, parts, node, roots);
        }
        if (has_odd_level(n)) one_level<false>(lanes, values, n / 2, n / 2, node, roots);
    }

    static void combine(Limb* out, const Limb* a, const Limb* b, std::size_t n, auto operation) noexcept {
        assert(n % width == 0);
        for (std::size_t i = 0; i < n; i += width) {
            Lanes::store(out + i, operation(Lanes::load(a + i), Lanes::load(b + i)));
        }
    }

    static void multiply(Limb* out, const Limb* a, const Limb* b, std::size_t n, const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        combine(out, a, b, n, [&](Vector x, Vector y) { return lanes.mul(x, lanes.prepare(lanes.reduce_fully(y))); });
    }

    static void add(Limb* out, const Limb* a, const Limb* b, std::size_t n, const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        combine(out, a, b, n, [&](Vector x, Vector y) { return lanes.reduce(lanes.add(x, y)); });
    }

    // For doubles the sum has up to five reduced terms, which their reduce() still takes.
    static void add_multiple(Limb* out, const Limb* a, const Limb* b, std::size_t n, Limb factor,
                             const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        const Factor w = lanes.prepare(constant(lanes, factor));
        combine(out, a, b, n, [&](Vector x, Vector y) {
            return lanes.reduce(lanes.add(lanes.reduce_if_needed(x), lanes.mul(y, w)));
        });
    }

    // to_digits() for i = I. The sum has at most five terms, which reduce_fully() takes in double lanes: the offset,
    // and one for each prime. The primes are within a factor of two of each other, so a plain residue of one is a lazy
    // value for the others. `own` has a second factor R, which cancels the 1 / R that multiply() left.
    template <std::size_t I>
    static void garner_digit(Limb* const* rows, std::size_t n, Limb offset, const Limb* factors,
                             const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        const Vector start = lanes.from_plain(Lanes::broadcast(&offset));
        const Factor own = lanes.prepare(to_factor_form(lanes, constant(lanes, factors[I])));
        Factor w[I + 1];
        Limb* row[I + 1];
        for (std::size_t j = 0; j <= I; ++j) {
            w[j] = lanes.prepare(constant(lanes, factors[j]));
            row[j] = rows[j];
        }
        for (std::size_t k = 0; k < n; k += width) {
            Vector sum = lanes.add(start, lanes.mul(Lanes::load(row[I] + k), own));
            for (std::size_t j = 0; j != I; ++j) {
                sum =
                    lanes.add(lanes.reduce_if_needed(sum), lanes.mul(lanes.from_plain(Lanes::load(row[j] + k)), w[j]));
            }
            Lanes::store(row[I] + k, lanes.to_plain(lanes.reduce_fully(sum)));
        }
    }

    static void to_digits(Limb* const* rows, std::size_t i, std::size_t n, Limb offset, const Limb* factors,
                          const TransformPrime& prime) noexcept {
        constexpr decltype(&garner_digit<0>) digits[TransformKernels::most_primes]{garner_digit<0>, garner_digit<1>,
                                                                                   garner_digit<2>, garner_digit<3>};
        digits[i](rows, n, offset, factors, prime);
    }
};

}  // namespace limbwise::detail
