// Compares BigInt with GMP. The input is: an operation, a count, thresholds, and two operands.
#include "kernels/tuning.hpp"

#include <limbwise/bigint.hpp>

#include <fuzzer/FuzzedDataProvider.h>
#include <gmpxx.h>

#include <cstdlib>
#include <iostream>

namespace {

using limbwise::BigInt;
using limbwise::Limb;

struct Operand {
    BigInt ours;
    mpz_class theirs;
};

// Runs of equal limbs, so that a short input can make a long operand with long carries.
Operand read_operand(FuzzedDataProvider& input) {
    std::vector<Limb> limbs;
    for (auto runs = input.ConsumeIntegralInRange(0, 12); runs > 0; --runs) {
        const auto style = input.ConsumeIntegral<std::uint8_t>();
        Limb limb = style % 2 == 0 ? 0 : ~Limb{0};
        if (style % 4 >= 2) limb = input.ConsumeIntegral<Limb>();
        limbs.insert(limbs.end(), style < 128 ? 1 : style / 4 - 30U, limb);
    }
    const bool negative = input.ConsumeBool();
    mpz_class magnitude;
    mpz_import(magnitude.get_mpz_t(), limbs.size(), -1, sizeof(Limb), 0, 0, limbs.data());
    return {BigInt::from_limbs(limbs, negative), negative ? mpz_class{-magnitude} : magnitude};
}

// Low enough for these operands to reach every algorithm.
limbwise::detail::Tuning read_tuning(FuzzedDataProvider& input) {
    limbwise::detail::Tuning table = limbwise::detail::tuning();
    limbwise::detail::for_each_setting(table, [&](const auto& setting, std::size_t& value) {
        const std::string_view name = setting.name;
        if (!name.starts_with("product.") && !name.starts_with("division.") && !name.starts_with("text.")) return;
        const auto step = input.ConsumeIntegral<std::uint8_t>();
        if (step < 128) value = std::min(setting.values.most, setting.values.least + step % 32);
    });
    return table;
}

void require(bool holds, const char* what) {
    if (holds) return;
    std::cerr << "disagreement with GMP: " << what << '\n';
    std::abort();
}

void require_equal(const BigInt& ours, const mpz_class& theirs, const char* what) {
    const std::span<const Limb> limbs = ours.limbs();
    const mp_limb_t* const expected = mpz_limbs_read(theirs.get_mpz_t());
    require(ours.sign() == sgn(theirs) &&
                std::equal(limbs.begin(), limbs.end(), expected, expected + mpz_size(theirs.get_mpz_t())),
            what);
}

void check_sums(const Operand& a, const Operand& b, unsigned /*count*/) {
    require_equal(a.ours + b.ours, a.theirs + b.theirs, "+");
    require_equal(a.ours - BigInt{b.ours}, a.theirs - b.theirs, "-");
    require((a.ours <=> b.ours) == (cmp(a.theirs, b.theirs) <=> 0), "<=>");
    require((a.ours < b.ours) == (a.theirs < b.theirs), "<");
}

void check_products(const Operand& a, const Operand& b, unsigned count) {
    const mpz_class product = a.theirs * b.theirs;
    require_equal(a.ours * b.ours, product, "*");
    const auto algorithm = static_cast<limbwise::MulAlgorithm>(count % 6);
    require_equal(multiply(a.ours, b.ours, {algorithm, count / 8 % 16}), product, "multiply");
    BigInt value = a.ours;
    add_product(value, value, b.ours);
    require_equal(value, a.theirs + product, "add_product");
    require_equal(pow(a.ours, 3), a.theirs * a.theirs * a.theirs, "pow");
}

void check_quotients(const Operand& a, const Operand& b, unsigned count) {
    if (b.theirs == 0) return;
    // Two times in three, the dividend is a multiple of b or just below one.
    const unsigned form = count % 3;
    const BigInt ours = form == 0 ? a.ours : a.ours * b.ours - (form - 1);
    const mpz_class theirs = form == 0 ? a.theirs : mpz_class{a.theirs * b.theirs - (form - 1)};
    require_equal(ours / b.ours, theirs / b.theirs, "/");
    require_equal(ours % b.ours, theirs % b.theirs, "%");
    mpz_class quotient;
    mpz_class remainder;
    mpz_fdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), theirs.get_mpz_t(), b.theirs.get_mpz_t());
    const limbwise::DivRem result = div_rem_floor(ours, b.ours);
    require_equal(result.quotient, quotient, "div_rem_floor's quotient");
    require_equal(result.remainder, remainder, "div_rem_floor's remainder");
}

void check_bits(const Operand& a, const Operand& b, unsigned count) {
    require_equal(a.ours & b.ours, a.theirs & b.theirs, "&");
    require_equal(BigInt{a.ours} | b.ours, a.theirs | b.theirs, "|");
    require_equal(a.ours ^ BigInt{b.ours}, a.theirs ^ b.theirs, "^");
    require_equal(a.ours << count, a.theirs << count, "<<");
    require_equal(BigInt{a.ours} >> count, a.theirs >> count, ">>");
    Operand flipped = a;
    flipped.ours.set_bit(count, !a.ours.test_bit(count));
    mpz_combit(flipped.theirs.get_mpz_t(), count);
    require_equal(flipped.ours, flipped.theirs, "set_bit");
}

void check_conversions(const Operand& a, const Operand& /*b*/, unsigned count) {
    const auto base = static_cast<int>(count % 2 == 0 ? 10 : 2 + count % 35);
    const std::string text = a.theirs.get_str(base);
    require(a.ours.to_string(base) == text, "to_string");
    require_equal(BigInt{text, base}, a.theirs, "reading text");
    const std::endian order = count % 2 == 0 ? std::endian::big : std::endian::little;
    require_equal(BigInt::from_bytes(a.ours.to_bytes(order), order), abs(a.theirs), "bytes");
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    FuzzedDataProvider input{data, size};
    const auto check =
        input.PickValueInArray({&check_sums, &check_products, &check_quotients, &check_bits, &check_conversions});
    const auto count = input.ConsumeIntegralInRange(0U, 4095U);
    const limbwise::detail::ScopedTuning thresholds{read_tuning(input)};
    const Operand a = read_operand(input);
    const Operand b = read_operand(input);
    check(a, b, count);
    return 0;
}
