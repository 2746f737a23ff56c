#include "kernels/operands.hpp"

#include "kernels/reciprocal.hpp"

namespace limbwise::test {
namespace {

using namespace detail;

// -1 / m modulo 2^bits
mpz_class negated_inverse(const mpz_class& m, std::size_t bits) {
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), m.get_mpz_t(), two_to(bits).get_mpz_t());
    return two_to(bits) - inverse;
}

// A product of steps of Euclid's algorithm, with entries of up to 63 bits.
LimbMatrix euclid_matrix(Random& random) {
    for (LimbMatrix m{1, 0, 0, 1};;) {
        const Limb q = pick(random, 1, 5);
        if ((m.m00 + UInt128{q} * m.m01) >> 63 != 0 || (m.m10 + UInt128{q} * m.m11) >> 63 != 0) return m;
        m = {m.m11, m.m10 + q * m.m11, m.m01, m.m00 + q * m.m01};
    }
}

}  // namespace

TEST_CASE("the unrolled divisions agree with GMP at every length") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    for (std::size_t n = 2; n <= DivisionKernels::longest_divisor; ++n) {
        const auto divide = kernels().division.unrolled[n - 2];
        for (std::size_t round = 0; divide != nullptr && round < 9 * repetitions(10); ++round) {
            const std::size_t count = 1 + round % 9;
            CAPTURE(n, count);
            operands.reset();
            const auto b = operands.limbs(n);
            b.back() |= Limb{1} << 63;
            const mpz_class dividend = mpz_of(operands.limbs(count + n)) % (mpz_of(b) * two_to(64 * count));
            const auto a = operands.copy(digits_of(dividend, count + n, 64));
            const auto quotient = operands.limbs(count);
            divide(quotient.data(), count, a.data(), b.data(), Reciprocal3By2::of(b[n - 1], b[n - 2]).v);
            REQUIRE(mpz_of(quotient) == mpz_class{dividend / mpz_of(b)});
            REQUIRE(mpz_of(a.first(n)) == mpz_class{dividend % mpz_of(b)});
        }
    }
}

TEST_CASE("the kernels of Euclid's algorithm agree with GMP at every small length") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    for (std::size_t round = 0; round < 40 * repetitions(10); ++round) {
        const std::size_t n = 1 + round % 40;
        CAPTURE(n);
        const LimbMatrix m = euclid_matrix(operands.random);
        const auto check = [&](ModularKernels::Combine kernel, Limb xx, Limb xy, Limb yx, Limb yy, int sign) {
            operands.reset();
            const auto x = operands.limbs(n);
            const auto y = operands.limbs(n);
            const mpz_class new_x = mpz_of_limb(xx) * mpz_of(x) + sign * mpz_of_limb(xy) * mpz_of(y);
            const mpz_class new_y = mpz_of_limb(yy) * mpz_of(y) + sign * mpz_of_limb(yx) * mpz_of(x);
            kernel(x.data(), y.data(), n, m);
            REQUIRE(mpz_of(x) == modulo(new_x, two_to(64 * n)));
            REQUIRE(mpz_of(y) == modulo(new_y, two_to(64 * n)));
        };
        check(kernels().modular.multiply_row, m.m00, m.m10, m.m01, m.m11, 1);
        check(kernels().modular.divide_column, m.m11, m.m01, m.m10, m.m00, -1);
    }
}

TEST_CASE("Montgomery's reduction agrees with GMP at every small length") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    for (std::size_t round = 0; round < 40 * repetitions(10); ++round) {
        const std::size_t n = 1 + round % 40;
        CAPTURE(n);
        operands.reset();
        const auto m = operands.limbs(n);
        m[0] |= 1;
        const auto t = operands.limbs(2 * n);
        const mpz_class expected = mpz_of(t) % mpz_of(m);
        const auto out = operands.limbs(n);
        const Limb inverse = digits_of(negated_inverse(mpz_of(m), 64), 1, 64)[0];
        kernels().modular.montgomery_reduce(out.data(), t.data(), m.data(), n, inverse);
        REQUIRE(modulo(mpz_of(out) * two_to(64 * n), mpz_of(m)) == expected);
    }
}

TEST_CASE("Montgomery's product in digits agrees with GMP at every small length") {
    GuardedOperands operands{GENERATE(Side::start, Side::end)};
    constexpr unsigned bits = DigitModulus::digit_bits;
    for (std::size_t round = 0; round < 16 * repetitions(5); ++round) {
        const std::size_t n = DigitModulus::block * (1 + round % 16);
        CAPTURE(n);
        operands.reset();
        const auto below = [&](const mpz_class& bound) {
            return modulo(~mpz_of(awkward_limbs(operands.random, n)), bound);
        };
        const auto digits = [&](const mpz_class& value) { return operands.copy(digits_of(value, n, bits)); };
        const auto prepared = [&](const mpz_class& value) {
            Limb* const table = operands.limbs(DigitModulus::prepared_size(n)).data();
            kernels().modular.prepare_digits(table, digits(value).data(), n);
            return table;
        };
        const mpz_class m = below(two_to(bits * n - 4)) | 1;
        const mpz_class a = below(4 * m);
        const mpz_class b = below(4 * m);
        const DigitModulus modulus{n, prepared(m), prepared(negated_inverse(m, bits * n))};
        Limb* const workspace = operands.limbs(DigitModulus::workspace_size(n)).data();
        const auto out = operands.limbs(n);
        kernels().modular.digit_product(out.data(), digits(a).data(), digits(b).data(), modulus, workspace);
        REQUIRE(mpz_of_digits(out, bits) < mpz_class{2 * m});
        REQUIRE(modulo(mpz_of_digits(out, bits) * two_to(bits * n), m) == modulo(a * b, m));

        // The same array twice may take a path for squares.
        const auto x = digits(a);
        kernels().modular.digit_product(x.data(), x.data(), x.data(), modulus, workspace);
        REQUIRE(mpz_of_digits(x, bits) < mpz_class{2 * m});
        REQUIRE(modulo(mpz_of_digits(x, bits) * two_to(bits * n), m) == modulo(a * a, m));
    }
}

}  // namespace limbwise::test
