// The walk over the transform's tree (kernels/transform_kernels.hpp), depth first, so that most levels run in cache.
//
// A node holds u + v x^h, and its children l = u + w v and r = u - w v. A truncated transform wants only the first of
// the leaves, so it follows one path down the tree, with whole transforms to the left of it and nothing to the right.
#include "natural/transform/ntt.hpp"

#include "natural/transform/threads.hpp"

#include <bit>

namespace limbwise::detail {
namespace {

constexpr std::size_t least_leaf = TransformKernels::least_leaf;
constexpr std::size_t most_leaf = 2048;  // with its roots, within any level-1 cache

const TransformKernels& transform() noexcept { return kernels().transform; }

const Limb* make_roots(Limbs room, const NttShape& shape, const NttPrime& prime,
                       const NttPrime::Roots& seeds) noexcept {
    assert(room.size() >= shape.length / 2);
    transform().make_roots(room.data(), shape.length / 2, seeds.first_eight.data(), seeds.at_powers_of_two.data(),
                           prime.for_kernels());
    return room.data();
}

// out = a + factor b
void add_multiple(Limbs out, const Limb* a, const Limb* b, Limb factor, const NttPrime& prime) {
    for_each_run(out.size(), [&](std::size_t i, std::size_t count) {
        transform().add_multiple(out.data() + i, a + i, b + i, count, factor, prime.for_kernels());
    });
}

// values += other
void add_values(Limbs values, const Limb* other, const NttPrime& prime) {
    for_each_run(values.size(), [&](std::size_t i, std::size_t count) {
        transform().add(values.data() + i, values.data() + i, other + i, count, prime.for_kernels());
    });
}

void run_pass(TransformKernels::Pass pass, Limbs values, std::size_t stride, std::size_t n, std::size_t node,
              const Limb* roots, const NttPrime& prime) {
    for_each_run(n, [&](std::size_t i, std::size_t count) {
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
    : length{(coefficients + least_leaf - 1) / least_leaf * least_leaf},
      size{std::bit_ceil(length)},
      primes{terms <= (result_signs == NttSigns::natural ? three_prime_terms : three_prime_mixed_terms) ? 3U : 4U},
      signs{result_signs} {
    // Truncation has its own cost, which the last few values do not repay.
    if (length > size - size / 16) length = size;
}

ForwardNtt::ForwardNtt(Limbs room, const NttShape& shape, const NttPrime& prime) noexcept
    : roots_{make_roots(room, shape, prime, prime.forward())}, length_{shape.length}, prime_{prime} {}

std::size_t ForwardNtt::piece_size(std::size_t limbs) noexcept { return std::bit_ceil(std::max(limbs, least_leaf)); }

void ForwardNtt::operator()(Limbs values, ConstLimbs a, bool negative) const {
    const std::size_t size = piece_size(a.size());
    for (std::size_t start = 0; start < length_; start += size) piece(values.subspan(start, size), a, negative, start);
}

void ForwardNtt::multiply(Limbs values, ConstLimbs b, Limbs room) const {
    const std::size_t size = piece_size(b.size());
    for (std::size_t start = 0; start < length_; start += size) {
        piece(room.first(size), b, false, start);
        ntt_multiply(values.subspan(start, std::min(size, length_ - start)), room, prime_);
    }
}

void ForwardNtt::piece(Limbs values, ConstLimbs a, bool negative, std::size_t start) const {
    for_each_run(values.size(), [&](std::size_t i, std::size_t count) {
        const ConstLimbs rest = a.subspan(std::min(i, a.size()));
        transform().load(values.data() + i, count, rest.data(), std::min(count, rest.size()), negative,
                         prime_.for_kernels());
    });
    truncated(values, std::min(values.size(), length_ - start), start / values.size());
}

void ForwardNtt::truncated(Limbs values, std::size_t wanted, std::size_t node) const {
    if (wanted == values.size()) return whole(values, node);
    const std::size_t half = values.size() / 2;
    const auto [u, v] = split(values, half);
    if (wanted <= half) {
        add_multiple(u, u.data(), v.data(), prime_.root_of(node, prime_.forward()), prime_);
        return truncated(u, wanted, 2 * node);
    }
    run_pass(transform().forward_one_level, values, half, half, node, roots_, prime_);
    whole(u, 2 * node);
    truncated(v, wanted - half, 2 * node + 1);
}

void ForwardNtt::whole(Limbs values, std::size_t node) const {
    if (values.size() <= most_leaf) {
        return transform().forward_leaf(values.data(), values.size(), node, roots_, prime_.for_kernels());
    }
    run_pass(transform().forward_two_levels, values, values.size() / 4, values.size() / 4, node, roots_, prime_);
    for_each_grandchild(values, node, [this](Limbs part, std::size_t below) { whole(part, below); });
}

void ntt_multiply(Limbs values, ConstLimbs factors, const NttPrime& prime) {
    for_each_run(values.size(), [&](std::size_t i, std::size_t count) {
        transform().multiply(values.data() + i, values.data() + i, factors.data() + i, count, prime.for_kernels());
    });
}

InverseNtt::InverseNtt(Limbs room, const NttShape& shape, const NttPrime& prime) noexcept
    : roots_{make_roots(room, shape, prime, prime.backward())}, shape_{shape}, prime_{prime} {}

void InverseNtt::operator()(Limbs values) const {
    // The coefficients beyond the length are known: they are zero.
    set_zero(values.subspan(shape_.length, shape_.size - shape_.length));
    truncated(values.first(shape_.size), shape_.length, 0, 0);
}

// The first `known` entries are transformed values; the rest, times `tail_scale`, are the node's coefficients times its
// length. Turns the first into such coefficients too. At that scale, u = l + r and w v = l - r.
void InverseNtt::truncated(Limbs values, std::size_t known, std::size_t node, Limb tail_scale) const {
    if (known == 0) return;
    if (known == values.size()) return whole(values, node);
    const std::size_t half = values.size() / 2;
    const auto [u, v] = split(values, half);
    const Limb w = prime_.root_of(node, prime_.forward());
    const Limb minus_w = prime_.negated(prime_.times(w, tail_scale));

    if (known >= half) {
        // All of l follows from its values. Where v is known, r = l - w v and u = l + r; the rest of r follows.
        const std::size_t rest = known - half;
        whole(u, 2 * node);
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
        // Where u and v are both known, so is l = (u + w v) / 2; the rest of l follows, and there u = 2 l - w v.
        const auto [head, tail] = split(u, known);
        add_multiple(tail, tail.data(), v.data() + known, w, prime_);
        truncated(u, known, 2 * node, prime_.times(tail_scale, prime_.inverse_of_power_of_two(2)));
        add_values(head, head.data(), prime_);
        add_multiple(head, head.data(), v.data(), minus_w, prime_);
    }
}

void InverseNtt::whole(Limbs values, std::size_t node) const {
    if (values.size() <= most_leaf) {
        return transform().inverse_leaf(values.data(), values.size(), node, roots_, prime_.for_kernels());
    }
    for_each_grandchild(values, node, [this](Limbs part, std::size_t below) { whole(part, below); });
    run_pass(transform().inverse_two_levels, values, values.size() / 4, values.size() / 4, node, roots_, prime_);
}

}  // namespace limbwise::detail
