// The transform as a walk over a binary tree, and its truncation. ntt.hpp says what the transform is for.
//
// The tree. The root holds a polynomial modulo x^size - 1. A node holds u + v x^h modulo x^2h - w^2, for its own root
// of unity w (kernels/transform_kernels.hpp), and splits into the remainders modulo x^h - w and x^h + w:
//
//   l = u + w v,   r = u - w v           and back again,           2 u = l + r,   2 w v = l - r
//
// A leaf is a remainder modulo x - z, which is the value at z. The inverse omits the division by 2, so there each node
// holds its coefficients times its size. The walk is depth first, so that most levels run in cache.
//
//                    x^4 - 1
//           x^2 - 1           x^2 + 1
//       x - 1     x + 1   x - w     x + w             with w^2 = -1
//
// Truncation. A product of L coefficients needs only the first L leaves. The forward transform follows the path to the
// last of them, with full transforms to the left of that path and nothing to its right.
//
// The inverse lacks the other leaves, but knows as many coefficients instead: those from L on are zero. It follows the
// same path, and at each node on it has the first `known` leaves and the coefficients from `known` on. Any two of u, v,
// l and r at one index determine the other two, which is enough to put one child in the same position:
//
//   known >= h   The leaves of the left child are all known, and yield l. Where v is known too, so is r. That is the
//                right child's coefficients from known - h on; recursion finds the others, and l and r yield u and v.
//   known < h    All of v is known. Where u is known too, so is l. That is the left child's coefficients from `known`
//                on; recursion finds the others, and l and v yield u.
//
// Example, modulo 17 with w = 4, and unscaled. The values at 1, -1 and w are 1, 11 and 7, and c3 = 0.
//
//   the left child, from its two leaves      l0 = (1 + 11) / 2 = 6          l1 = (1 - 11) / 2 = 12
//   at the root, v1 = c3 is known            r1 = l1 - 2 c3 = 12            c1 = (l1 + r1) / 2 = 12
//   the right child, from a leaf and r1      r0 = 7 - w r1 = 10
//   the root again                           c0 = (l0 + r0) / 2 = 8         c2 = (l0 - r0) / 2 = 15
#include "natural/transform/ntt.hpp"

#include "natural/transform/threads.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

// The sizes of the subtrees that one call to a kernel transforms. The largest, with its roots, takes 32 KiB, to fit
// the level-1 cache. The kernels call such a subtree a leaf.
constexpr std::size_t min_subtree = TransformKernels::least_leaf;
constexpr std::size_t max_subtree = 2048;

const TransformKernels& transform() noexcept { return kernels().transform; }

const Limb* make_roots(Limbs roots, const NttShape& shape, const NttPrime& prime,
                       const NttPrime::Roots& seeds) noexcept {
    assert(roots.size() >= shape.length / 2 && shape.size <= Limb{1} << ntt_max_levels);
    transform().make_roots(roots.data(), shape.length / 2, seeds.first_eight.data(), seeds.at_powers_of_two.data(),
                           prime.for_kernels());
    return roots.data();
}

// out = a + factor b
void add_multiple(Limbs out, const Limb* a, const Limb* b, Limb factor, const NttPrime& prime) {
    for_each_range(out.size(), [&](std::size_t i, std::size_t count) {
        transform().add_multiple(out.data() + i, a + i, b + i, count, factor, prime.for_kernels());
    });
}

// values += other
void add_values(Limbs values, const Limb* other, const NttPrime& prime) {
    for_each_range(values.size(), [&](std::size_t i, std::size_t count) {
        transform().add(values.data() + i, values.data() + i, other + i, count, prime.for_kernels());
    });
}

void run_pass(TransformKernels::Pass pass, Limbs values, std::size_t stride, std::size_t n, std::size_t node,
              const Limb* roots, const NttPrime& prime) {
    for_each_range(n, [&](std::size_t i, std::size_t count) {
        pass(values.data() + i, stride, count, node, roots, prime.for_kernels());
    });
}

void for_each_grandchild(Limbs values, std::size_t node, std::invocable<Limbs, std::size_t> auto visit) {
    const std::size_t quarter = values.size() / 4;
    parallel_for_if(ntt_uses_threads(values.size()), 4,
                    [&](std::size_t k) { visit(values.subspan(k * quarter, quarter), 4 * node + k); });
}

}  // namespace

NttShape::NttShape(std::size_t coefficients, UInt128 terms, NttSigns result_signs) noexcept
    : length{(coefficients + min_subtree - 1) / min_subtree * min_subtree},
      size{std::bit_ceil(length)},
      primes{terms <= (result_signs == NttSigns::natural ? three_prime_terms : three_prime_mixed_terms) ? 3U : 4U},
      signs{result_signs} {
    assert(coefficients >= 1 && terms <= max_terms());
}

ForwardNtt::ForwardNtt(Limbs roots, const NttShape& shape, const NttPrime& prime) noexcept
    : roots_{make_roots(roots, shape, prime, prime.forward())}, length_{shape.length}, prime_{prime} {}

std::size_t ForwardNtt::piece_size(std::size_t limbs) noexcept { return std::bit_ceil(std::max(limbs, min_subtree)); }

void ForwardNtt::operator()(Limbs values, ConstLimbs a, bool negative) const {
    assert(a.size() <= length_ && values.size() >= std::bit_ceil(length_));
    const std::size_t size = piece_size(a.size());
    for (std::size_t start = 0; start < length_; start += size) piece(values.subspan(start, size), a, negative, start);
}

void ForwardNtt::multiply(Limbs values, ConstLimbs b, Limbs workspace) const {
    const std::size_t size = piece_size(b.size());
    assert(b.size() <= length_ && values.size() >= length_ && workspace.size() >= size);
    assert(are_disjoint(values.first(length_), workspace));
    for (std::size_t start = 0; start < length_; start += size) {
        piece(workspace.first(size), b, false, start);
        ntt_multiply(values.subspan(start, std::min(size, length_ - start)), workspace, prime_);
    }
}

// Transforms the node that has values.size() leaves from number `start`, and is long enough to hold all of `a`.
void ForwardNtt::piece(Limbs values, ConstLimbs a, bool negative, std::size_t start) const {
    for_each_range(values.size(), [&](std::size_t i, std::size_t count) {
        const ConstLimbs rest = a.subspan(std::min(i, a.size()));
        transform().load(values.data() + i, count, rest.data(), std::min(count, rest.size()), negative,
                         prime_.for_kernels());
    });
    truncated(values, std::min(values.size(), length_ - start), start / values.size());
}

// Replaces the coefficients of `node` by its first `wanted` leaves.
void ForwardNtt::truncated(Limbs values, std::size_t wanted, std::size_t node) const {
    assert(wanted > 0 && wanted <= values.size() && wanted % min_subtree == 0);
    if (wanted == values.size()) return full(values, node);
    const std::size_t half = values.size() / 2;
    const auto [u, v] = split(values, half);
    if (wanted <= half) {
        add_multiple(u, u.data(), v.data(), prime_.root_of(node, prime_.forward()), prime_);
        return truncated(u, wanted, 2 * node);
    }
    run_pass(transform().forward_one_level, values, half, half, node, roots_, prime_);
    full(u, 2 * node);
    truncated(v, wanted - half, 2 * node + 1);
}

void ForwardNtt::full(Limbs values, std::size_t node) const {
    assert(is_cyclic_length(values.size()));
    if (values.size() <= max_subtree) {
        return transform().forward_leaf(values.data(), values.size(), node, roots_, prime_.for_kernels());
    }
    run_pass(transform().forward_two_levels, values, values.size() / 4, values.size() / 4, node, roots_, prime_);
    for_each_grandchild(values, node, [this](Limbs part, std::size_t below) { full(part, below); });
}

void ntt_multiply(Limbs values, ConstLimbs factors, const NttPrime& prime) {
    assert(values.size() % min_subtree == 0 && factors.size() >= values.size() && is_same_or_disjoint(values, factors));
    for_each_range(values.size(), [&](std::size_t i, std::size_t count) {
        transform().multiply(values.data() + i, values.data() + i, factors.data() + i, count, prime.for_kernels());
    });
}

InverseNtt::InverseNtt(Limbs roots, const NttShape& shape, const NttPrime& prime) noexcept
    : roots_{make_roots(roots, shape, prime, prime.backward())}, shape_{shape}, prime_{prime} {}

void InverseNtt::operator()(Limbs values) const {
    assert(values.size() >= shape_.size);
    // The coefficients beyond the length are known: they are zero.
    set_zero(values.subspan(shape_.length, shape_.size - shape_.length));
    truncated(values.first(shape_.size), shape_.length, 0, 0);
}

// Replaces the first `known` entries, which are leaves of `node`, by its coefficients times its size. The other
// entries, once multiplied by `tail_scale`, are such coefficients already; a scale of 0 says that they are all zero.
// With each node scaled by its size, the relations are u = l + r and w v = l - r.
void InverseNtt::truncated(Limbs values, std::size_t known, std::size_t node, Limb tail_scale) const {
    assert(known <= values.size() && known % min_subtree == 0);
    if (known == 0) return;
    if (known == values.size()) return full(values, node);
    const std::size_t half = values.size() / 2;
    const auto [u, v] = split(values, half);
    const Limb w = prime_.root_of(node, prime_.forward());
    const Limb minus_w = prime_.negated(prime_.times(w, tail_scale));

    if (known >= half) {
        // From index `rest` on, v is known, so r = l - w v and u = l + r. Below it, the recursion finds r.
        const std::size_t rest = known - half;
        full(u, 2 * node);
        const Limbs l = u.subspan(rest);
        const Limbs r = v.subspan(rest);
        if (minus_w == 0) {
            assign(r, l);
        } else {
            add_multiple(r, l.data(), r.data(), minus_w, prime_);
        }
        add_values(l, r.data(), prime_);
        truncated(v, rest, 2 * node + 1, 1);
        run_pass(transform().inverse_one_level, values, half, rest, node, roots_, prime_);
    } else {
        // From index `known` on, l = (u + w v) / 2, whose halving is left to the scale. Below it, the recursion finds
        // l, and u = 2 l - w v.
        const auto [head, tail] = split(u, known);
        add_multiple(tail, tail.data(), v.data() + known, w, prime_);
        truncated(u, known, 2 * node, prime_.times(tail_scale, prime_.inverse_of_power_of_two(2)));
        add_values(head, head.data(), prime_);
        add_multiple(head, head.data(), v.data(), minus_w, prime_);
    }
}

void InverseNtt::full(Limbs values, std::size_t node) const {
    assert(is_cyclic_length(values.size()));
    if (values.size() <= max_subtree) {
        return transform().inverse_leaf(values.data(), values.size(), node, roots_, prime_.for_kernels());
    }
    for_each_grandchild(values, node, [this](Limbs part, std::size_t below) { full(part, below); });
    run_pass(transform().inverse_two_levels, values, values.size() / 4, values.size() / 4, node, roots_, prime_);
}

}  // namespace limbwise::detail
