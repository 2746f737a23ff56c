// The transform kernels, written once over the lanes of a kernel set (prime_lanes.hpp in each).
//
// Reduction is lazy, after Harvey. A lane holds a residue in one of three ranges, least within narrow within wide:
//
//                     least        narrow       wide
//   integer lanes     [0, p)       [0, 2p)      [0, 4p)
//   double lanes      p/2 + 1      p            4p            (in magnitude)
//
//   add, subtract     narrow, narrow -> wide
//   reduce, least     wide -> narrow, wide -> least
//   mul(a, f)         wide, prepare(least w) -> narrow: a w / R, where R is Montgomery's radix, or 1 for doubles
//   settle            reduce, but nothing at all for doubles, whose wide range has room for four narrow terms. Each use
//                     says why its sums stay within that.
#pragma once

#include "kernels/transform_kernels.hpp"

#include <bit>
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

    // v R, as least: the form in which a factor multiplies by v itself.
    static Vector lifted(const Lanes& lanes, Vector v) noexcept { return lanes.least(lanes.times_radix(v)); }
    static Vector constant(const Lanes& lanes, Limb plain) noexcept {
        return lifted(lanes, lanes.from_plain(Lanes::broadcast(&plain)));
    }
    static Factor root(const Lanes& lanes, const Limb* roots, std::size_t node) noexcept {
        return lanes.prepare(Lanes::broadcast(roots + node));
    }

    static void make_roots(Limb* roots, std::size_t count, const Limb* first_eight, const Limb* at_powers_of_two,
                           const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        for (std::size_t i = 0; i < 8; i += width) {
            Lanes::store(roots + i, lifted(lanes, lanes.from_plain(Lanes::load(first_eight + i))));
        }
        for (std::size_t t = 3, done = 8; done < count; ++t, done *= 2) {
            const Factor step = lanes.prepare(constant(lanes, at_powers_of_two[t]));
            for (std::size_t i = 0; i < done && done + i < count; i += width) {
                Lanes::store(roots + done + i, lanes.least(lanes.mul(Lanes::load(roots + i), step)));
            }
        }
    }

    static void load(Limb* values, std::size_t n, const Limb* limbs, std::size_t count, bool negate,
                     const TransformPrime& prime) noexcept {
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

    // x, y = x + w y, x - w y, for x already reduced or settled.
    static void split(const Lanes& lanes, Vector& x, Vector& y, Vector ready_x, const Factor& w) noexcept {
        const Vector term = lanes.mul(y, w);
        x = lanes.add(ready_x, term);
        y = lanes.subtract(ready_x, term);
    }

    // x, y = x + y, w (x - y); the sum is left for the caller to reduce or settle.
    static void join(const Lanes& lanes, Vector& x, Vector& y, const Factor& w) noexcept {
        const Vector sum = lanes.add(x, y);
        y = lanes.mul(lanes.subtract(x, y), w);
        x = sum;
    }

    // Doubles enter and leave with at most three narrow terms, so x1 reaches four.
    static void split_twice(const Lanes& lanes, Vector (&x)[4], const Factor (&w)[3]) noexcept {
        split(lanes, x[1], x[3], lanes.settle(x[1]), w[0]);
        split(lanes, x[0], x[2], lanes.reduce(x[0]), w[0]);
        split(lanes, x[0], x[1], lanes.settle(x[0]), w[1]);
        split(lanes, x[2], x[3], lanes.settle(x[2]), w[2]);
    }

    // Narrow values enter, so x0 and x2 have two terms each when they meet.
    static void join_twice(const Lanes& lanes, Vector (&x)[4], const Factor (&w)[3]) noexcept {
        join(lanes, x[0], x[1], w[1]);
        join(lanes, x[2], x[3], w[2]);
        x[0] = lanes.settle(x[0]);
        x[2] = lanes.settle(x[2]);
        join(lanes, x[0], x[2], w[0]);
        join(lanes, x[1], x[3], w[0]);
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
            Forward ? split_twice(lanes, x, w) : join_twice(lanes, x, w);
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
            Forward ? split(lanes, x, y, lanes.reduce(x), w) : join(lanes, x, y, w);
            Lanes::store(at, Forward ? x : lanes.reduce(x));
            Lanes::store(at + half, y);
        }
    }

    // The last levels, from nodes of two vectors down. Between levels each pair trades lanes, so that what is to be
    // combined always stands in the same lane of x and y. Several pairs go together, to keep the multipliers busy.
    struct Pairs {
        static constexpr std::size_t count = Lanes::pairs_in_flight;
        Vector x[count];
        Vector y[count];
    };

    template <std::size_t Level>
    static Factor lane_roots(const Lanes& lanes, const Limb* roots, std::size_t node) noexcept {
        return lanes.prepare(Lanes::template spread<Level>(roots + (node << Level)));
    }

    // Doubles have three such levels, and so leave with four narrow terms.
    template <std::size_t Level = 0>
    static void split_pairs(const Lanes& lanes, Pairs& pairs, std::size_t node, const Limb* roots) noexcept {
        for (std::size_t k = 0; k < Pairs::count; ++k) {
            if constexpr (Level > 0) Lanes::template trade<Level>(pairs.x[k], pairs.y[k]);
            const Vector ready = Level == 0 ? lanes.reduce(pairs.x[k]) : lanes.settle(pairs.x[k]);
            split(lanes, pairs.x[k], pairs.y[k], ready, lane_roots<Level>(lanes, roots, node + k));
        }
        if constexpr (Level < lane_levels) split_pairs<Level + 1>(lanes, pairs, node, roots);
    }

    // The one level that only settles lies between two that reduce.
    template <std::size_t Level = lane_levels>
    static void join_pairs(const Lanes& lanes, Pairs& pairs, std::size_t node, const Limb* roots) noexcept {
        for (std::size_t k = 0; k < Pairs::count; ++k) {
            join(lanes, pairs.x[k], pairs.y[k], lane_roots<Level>(lanes, roots, node + k));
            pairs.x[k] = Level == 1 ? lanes.settle(pairs.x[k]) : lanes.reduce(pairs.x[k]);
            if constexpr (Level > 0) Lanes::template trade<Level>(pairs.x[k], pairs.y[k]);
        }
        if constexpr (Level > 0) join_pairs<Level - 1>(lanes, pairs, node, roots);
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
            Forward ? split_pairs(lanes, pairs, node, roots) : join_pairs(lanes, pairs, node, roots);
            for (std::size_t k = 0; k < Pairs::count; ++k) {
                Lanes::store(at + 2 * k * width, pairs.x[k]);
                Lanes::store(at + (2 * k + 1) * width, pairs.y[k]);
            }
        }
    }

    // two_levels() on each of the `parts` descendants of a node.
    template <bool Forward>
    static void two_levels_of_parts(const Lanes& lanes, Limb* values, std::size_t size, std::size_t parts,
                                    std::size_t node, const Limb* roots) noexcept {
        for (std::size_t k = 0; k < parts; ++k) {
            two_levels<Forward>(lanes, values + k * size, size / 4, size / 4, node * parts + k, roots);
        }
    }

    static bool has_odd_level(std::size_t n) noexcept { return __builtin_ctzll(n / (2 * width)) % 2 != 0; }

    template <auto Levels>
    [[gnu::flatten]] static void pass(Limb* values, std::size_t stride, std::size_t count, std::size_t node,
                                      const Limb* roots, const TransformPrime& prime) noexcept {
        Levels(Lanes{prime}, values, stride, count, node, roots);
    }

    [[gnu::flatten]] static void forward_leaf(Limb* values, std::size_t n, std::size_t node, const Limb* roots,
                                              const TransformPrime& prime) noexcept {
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
        const Lanes lanes{prime};
        last_levels<false>(lanes, values, n, node, roots);
        for (std::size_t size = 8 * width, parts = n / size; size <= n; size *= 4, parts /= 4) {
            two_levels_of_parts<false>(lanes, values, size, parts, node, roots);
        }
        if (has_odd_level(n)) one_level<false>(lanes, values, n / 2, n / 2, node, roots);
    }

    static void combine(Limb* out, const Limb* a, const Limb* b, std::size_t n, auto operation) noexcept {
        for (std::size_t i = 0; i < n; i += width) {
            Lanes::store(out + i, operation(Lanes::load(a + i), Lanes::load(b + i)));
        }
    }

    static void multiply(Limb* out, const Limb* a, const Limb* b, std::size_t n, const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        combine(out, a, b, n, [&](Vector x, Vector y) { return lanes.mul(x, lanes.prepare(lanes.least(y))); });
    }

    static void add(Limb* out, const Limb* a, const Limb* b, std::size_t n, const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        combine(out, a, b, n, [&](Vector x, Vector y) { return lanes.reduce(lanes.add(x, y)); });
    }

    // For doubles the sum has up to five narrow terms, which their reduce() still takes.
    static void add_multiple(Limb* out, const Limb* a, const Limb* b, std::size_t n, Limb factor,
                             const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        const Factor w = lanes.prepare(constant(lanes, factor));
        combine(out, a, b, n,
                [&](Vector x, Vector y) { return lanes.reduce(lanes.add(lanes.settle(x), lanes.mul(y, w))); });
    }

    // Likewise: the offset, and a term for each prime. A plain residue of any of the primes is wide for the others.
    template <std::size_t I>
    static void digit(Limb* const* rows, std::size_t n, Limb offset, const Limb* factors,
                      const TransformPrime& prime) noexcept {
        const Lanes lanes{prime};
        const Vector start = lanes.from_plain(Lanes::broadcast(&offset));
        const Factor own = lanes.prepare(lifted(lanes, constant(lanes, factors[I])));
        Factor w[I + 1];
        Limb* row[I + 1];
        for (std::size_t j = 0; j <= I; ++j) {
            w[j] = lanes.prepare(constant(lanes, factors[j]));
            row[j] = rows[j];
        }
        for (std::size_t k = 0; k < n; k += width) {
            Vector sum = lanes.add(start, lanes.mul(Lanes::load(row[I] + k), own));
            for (std::size_t j = 0; j != I; ++j) {
                sum = lanes.add(lanes.settle(sum), lanes.mul(lanes.from_plain(Lanes::load(row[j] + k)), w[j]));
            }
            Lanes::store(row[I] + k, lanes.to_plain(lanes.least(sum)));
        }
    }

    static void to_digits(Limb* const* rows, std::size_t i, std::size_t n, Limb offset, const Limb* factors,
                          const TransformPrime& prime) noexcept {
        constexpr decltype(&digit<0>) digits[TransformKernels::most_primes]{digit<0>, digit<1>, digit<2>, digit<3>};
        digits[i](rows, n, offset, factors, prime);
    }
};

}  // namespace limbwise::detail
