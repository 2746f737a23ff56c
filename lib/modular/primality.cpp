// The Baillie-PSW test: Miller and Rabin's test to base 2, and then a strong Lucas test (Baillie and Wagstaff, "Lucas
// pseudoprimes", 1980). Both are written once over a modular context (context.hpp). An "element" is a residue in the
// context's form, and a "plain" residue is an ordinary number below n. Only plain residues can be compared.
#include "modular/primality.hpp"

#include "modular/chooser.hpp"
#include "modular/sliding_window.hpp"
#include "modular/word_modulus.hpp"
#include "natural/gcd/gcd.hpp"
#include "natural/roots/sqrt.hpp"

#include <array>
#include <optional>

namespace limbwise::detail {
namespace {

constexpr std::array<Limb, 1> one{1};
constexpr std::array<Limb, 1> two{2};

// A positive number as odd 2^twos.
struct OddPart {
    Exponent odd;
    std::size_t twos;
};

// It overwrites `a` with the odd part.
OddPart odd_part(Limbs a) noexcept {
    std::size_t zero_limbs = 0;
    while (a[zero_limbs] == 0) ++zero_limbs;
    const Limbs rest = a.subspan(zero_limbs);
    const unsigned zero_bits = trailing_zeros(rest[0]);
    shift_right(rest, rest, zero_bits);
    return {Exponent{trimmed(rest)}, zero_limbs * limb_bits + zero_bits};
}

bool has_integer_root(ConstLimbs n, Scratch& scratch) {
    if (n.size() <= 2) {
        const UInt128 value = join_limbs(limb_or_zero(n, 1), n[0]);
        const Limb root = sqrt_double_limb(value);
        return UInt128{root} * root == value;
    }
    const Scratch::Frame frame{scratch};
    const Limbs root = frame.take((n.size() + 1) / 2);
    const Limbs remainder = frame.take(root.size() + 1);
    sqrt_rem(root, remainder, n, scratch);
    return trimmed(remainder).empty();
}

// Q = (1 - D) / 4, as a sign and a magnitude.
struct LucasParameter {
    Limb magnitude;
    bool negative;
};

// Selfridge's D is the first of 5, -7, 9, -11, ... whose Jacobi symbol (D / n) is -1. Returns its Q, or nothing if the
// search shows n to be composite.
std::optional<LucasParameter> selfridge_parameter(ConstLimbs n, Scratch& scratch) {
    // A square has no such D, so once a few have failed it is time to test for one.
    constexpr Limb test_for_square_at = 17;
    for (Limb d = 5;; d += 2) {
        // Each D is 1 modulo 4, so by quadratic reciprocity (D / n) = (n / |D|).
        const Limb remainder = rem_by_limb(n, d);
        const int symbol = remainder == 0 ? 0 : jacobi({&remainder, 1}, {&d, 1}, scratch);
        if (symbol == -1) return LucasParameter{(d + 1) / 4, d % 4 == 1};
        // A symbol of 0 shows a common factor, which is a proper factor of n unless n divides D.
        if (symbol == 0 && (n.size() > 1 || d % n[0] != 0)) return std::nullopt;
        if (d == test_for_square_at && has_integer_root(n, scratch)) return std::nullopt;
    }
}

// p = 1 / Q - 2 modulo n, which is the trace g + 1 / g of the element g in lucas() below. `p` has one limb more than n.
// Returns false if Q shares a factor with n.
bool lucas_trace(Limbs p, LucasParameter q, ConstLimbs n) noexcept {
    // With k = 1 / n modulo |Q|, the integer (k n - 1) / |Q| is -1 / |Q| modulo n.
    const std::optional<Limb> inverse = inverse_modulo_limb(rem_by_limb(n, q.magnitude), q.magnitude);
    if (!inverse) return false;
    const Limbs low = p.first(n.size());
    p.back() = mul_limb(low, n, q.magnitude == 1 ? 1 : *inverse);
    decrease(p, 1);
    div_rem_by_limb(p, p, q.magnitude);
    if (!q.negative) subtract(low, n, low);
    if (decrease(low, 2) != 0) add(low, low, n);
    return true;
}

template <ModularContext Context>
class PrimalityTests {
public:
    PrimalityTests(const Context& context, ConstLimbs n, Scratch& scratch)
        : context_{context}, n_{n}, work_{context.workspace_size(), scratch} {
        assert(n[0] % 2 != 0 && compare(n, two) > 0);
    }

    // With n - 1 = k 2^s and k odd, a prime has 2^k = 1, or 2^(k 2^r) = -1 for some r < s.
    [[nodiscard]] bool miller_rabin() const {
        const Scratch::Frame frame{work_.scratch()};
        const ConstLimbs minus_one = negated(one, frame);
        const auto [k, s] = odd_part(negated(one, frame));
        const Limbs x = frame.take(context_.size());
        const Limbs plain = frame.take(n_.size());

        power_in(context_, x, two, k, work_);
        context_.decode(plain, x, work_);
        if (compare(plain, one) == 0) return true;
        for (std::size_t r = 1; r < s && compare(plain, minus_one) != 0; ++r) {
            context_.multiply(x, x, x, work_);
            context_.decode(plain, x, work_);
        }
        return compare(plain, minus_one) == 0;
    }

    // Let a and b be the roots of x^2 - x + Q, and n + 1 = k 2^s with k odd. The test asks that U(k) = 0, or
    // V(k 2^r) = 0 for some r < s, where U(i) = (a^i - b^i) / (a - b) and V(i) = a^i + b^i.
    //
    // In terms of g = a / b, that is g^k = +-1, or g^j + g^-j = 0 for j = k 2^(r - 1). The sums W(j) = g^j + g^-j are
    // a Lucas sequence too, with W(0) = 2 and W(1) = p = 1 / Q - 2. Unlike V, it needs no powers of Q. And g^k = +-1
    // just if the pair W(k), W(k + 1) is +-(2, p).
    [[nodiscard]] bool lucas() const {
        const std::optional<LucasParameter> q = selfridge_parameter(n_, work_.scratch());
        if (!q) return false;
        const Scratch::Frame frame{work_.scratch()};
        const Limbs trace = frame.take(n_.size() + 1);
        if (!lucas_trace(trace, *q, n_)) return false;
        const ConstLimbs p = trace.first(n_.size());

        const Limbs n_plus_one = frame.take(n_.size() + 1);
        assign(n_plus_one, n_);
        increase(n_plus_one, 1);
        const auto [k, s] = odd_part(n_plus_one);

        const ConstLimbs minus_two = negated(two, frame);
        const ConstLimbs minus_p = negated(p, frame);
        const ConstLimbs minus_two_element = element(minus_two, frame);
        const std::array w{element(two, frame), element(p, frame)};
        lucas_ladder(w, k, minus_two_element, element(minus_p, frame));

        const Limbs first = frame.take(n_.size());
        const Limbs second = frame.take(n_.size());
        context_.decode(first, w[0], work_);
        context_.decode(second, w[1], work_);
        const auto pair_is = [&](ConstLimbs x, ConstLimbs y) {
            return compare(first, x) == 0 && compare(second, y) == 0;
        };
        if (pair_is(two, p) || pair_is(minus_two, minus_p)) return true;
        for (std::size_t r = 1; r < s; ++r) {
            if (trimmed(first).empty()) return true;
            multiply_add(w[0], w[0], minus_two_element);
            context_.decode(first, w[0], work_);
        }
        return false;
    }

private:
    // The ladder from W(0), W(1) to W(k), W(k + 1), at a square and a product for each bit of k:
    //
    //   W(2i) = W(i)^2 - 2        W(2i + 1) = W(i) W(i + 1) - p
    void lucas_ladder(const std::array<Limbs, 2>& w, Exponent k, ConstLimbs minus_two, ConstLimbs minus_p) const {
        for (std::size_t i = k.bit_length(); i-- > 0;) {
            const std::size_t bit = k.bit(i);
            multiply_add(w[1 - bit], w[bit], minus_p);
            multiply_add(w[bit], w[bit], minus_two);
        }
    }

    // x = x y + z
    [[gnu::always_inline]] void multiply_add(Limbs x, ConstLimbs y, ConstLimbs z) const {
        context_.multiply(x, x, y, work_);
        context_.add(x, z);
    }

    // -a modulo n, for a plain residue a.
    [[nodiscard]] Limbs negated(ConstLimbs a, const Scratch::Frame& frame) const {
        const Limbs result = frame.take(n_.size());
        subtract(result, n_, trimmed(a).empty() ? n_ : a);
        return result;
    }

    [[nodiscard]] Limbs element(ConstLimbs a, const Scratch::Frame& frame) const {
        const Limbs x = frame.take(context_.size());
        context_.encode(x, a, work_);
        return x;
    }

    const Context& context_;
    ConstLimbs n_;
    Workspace work_;
};

enum class Tests { miller_rabin, lucas, both };

bool passes(Tests which, ConstLimbs n) {
    Scratch scratch;
    return with_context(n, scratch, [&]<class Context>(const Context& context) {
        const PrimalityTests<Context> tests{context, n, scratch};
        return (which == Tests::lucas || tests.miller_rabin()) && (which == Tests::miller_rabin || tests.lucas());
    });
}

}  // namespace

bool is_strong_probable_prime(ConstLimbs n) { return passes(Tests::miller_rabin, n); }
bool is_strong_lucas_probable_prime(ConstLimbs n) { return passes(Tests::lucas, n); }
bool passes_baillie_psw(ConstLimbs n) { return passes(Tests::both, n); }

}  // namespace limbwise::detail
