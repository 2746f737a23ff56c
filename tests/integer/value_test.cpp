// BigInt as a value type: conversions, storage, limits, and known answers.
#include "support/big.hpp"

#include <cfenv>
#include <cmath>

using namespace limbwise;
using namespace limbwise::test;
using detail::Int128;
using detail::UInt128;

namespace {

template <class T>
concept ShiftsBy = requires(BigInt a, T count) {
    a << count;
}
|| requires(BigInt a, T count) { a >>= count; };
template <class T>
concept RaisesTo = requires(BigInt a, T count) {
    limbwise::pow(a, count);
};
template <class T>
concept ConvertsTo = requires(BigInt a) {
    a.to<T>();
};

static_assert(sizeof(BigInt) == 3 * sizeof(Limb));
static_assert(std::regular<BigInt> && std::totally_ordered_with<BigInt, int>);
static_assert(std::is_nothrow_move_constructible_v<BigInt> && std::is_nothrow_move_assignable_v<BigInt>);
static_assert(!std::is_convertible_v<double, BigInt> && !std::is_convertible_v<BigInt, int>);
static_assert(ShiftsBy<Int128> && !ShiftsBy<double> && RaisesTo<UInt128> && !RaisesTo<double>);
static_assert(ConvertsTo<Int128> && !ConvertsTo<std::string> && !ConvertsTo<std::byte>);
static_assert(std::numeric_limits<BigInt>::is_integer && !std::numeric_limits<BigInt>::is_bounded);
static_assert(BigInt{-5}.sign() == -1);

BigInt two_to(int exponent) { return BigInt{1} << exponent; }

bool is_inline(const BigInt& value) { return detail::storage_of(value).is_inline(); }

template <class T>
void check_integer_range(int value_bits, bool is_signed) {
    CAPTURE(value_bits, is_signed);
    const BigInt most = two_to(value_bits) - 1;
    const BigInt least = is_signed ? -two_to(value_bits) : 0;
    for (const BigInt& value : {least, least + 1, BigInt{}, most}) CHECK(BigInt{value.to<T>()} == value);
    for (const BigInt& value : {least - 1, most + 1, two_to(128), -two_to(200)}) {
        CHECK_FALSE(value.fits<T>());
        CHECK_THROWS_AS(value.to<T>(), std::overflow_error);
    }
    if constexpr (!std::same_as<T, bool>) {
        CHECK(BigInt{static_cast<T>(most + 1)} == least);
        CHECK(BigInt{static_cast<T>(least - 1 - two_to(300))} == most);
    }
}

// The C library's reading of the hexadecimal digits is the reference.
template <class T>
void check_rounding(T (*read)(const char*, char**)) {
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(1500); ++i) {
        const BigInt value = random_big(random, i % 2 == 0 ? 3 : 17);
        const std::string text = (value < 0 ? "-0x" : "0x") + mpz_class{abs(to_mpz(value))}.get_str(16);
        CAPTURE(text);
        const T expected = read(text.c_str(), nullptr);
        std::fesetround(std::array{FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}[random() % 4]);
        const T nearest = static_cast<T>(value);
        std::fesetround(FE_TONEAREST);
        REQUIRE(nearest == expected);
        REQUIRE(value.fits<T>() == std::isfinite(expected));
        if (value.fits<T>()) REQUIRE(BigInt{nearest}.to<T>() == nearest);
    }
}

}  // namespace

TEST_CASE("textbook products") {
    const auto algorithm = GENERATE(MulAlgorithm::schoolbook, MulAlgorithm::four_products, MulAlgorithm::karatsuba);
    CHECK(multiply(7768, 9276, {algorithm}) == 72055968);
    CHECK(multiply(12, 13, {algorithm}) == 156);
    CHECK(multiply(BigInt{"1111", 2}, BigInt{"1001", 2}, {algorithm}).to_string(2) == "10000111");
}

TEST_CASE("values that other libraries have got wrong") {
    CHECK(-(two_to(64) + 1) >> 64 == -2);
    CHECK(BigInt{-1} >> 200 == -1);
    CHECK(((two_to(64) - 1) ^ -1).to_string() == "-18446744073709551616");
    CHECK((BigInt{0} - INT64_MIN).to_string() == "9223372036854775808");
    CHECK(BigInt{-4} % 3 == -1);
    CHECK(div_rem_floor(5, -2).quotient == -3);
    CHECK(div_rem_floor(5, -2).remainder == -1);
    BigInt a = two_to(64) + 1;
    a *= a;
    CHECK(a.to_string() == "340282366920938463500268095579187314689");
    CHECK((two_to(120) + two_to(67)).to<double>() == 0x1p120);
    CHECK((two_to(120) + two_to(67) + 1).to<double>() == 0x1.0000000000001p120);
}

TEST_CASE("there is one zero") {
    for (const BigInt& zero : {BigInt{0} * -1, BigInt{-6} % 3, BigInt{"-0"}, -BigInt{}, BigInt{-0.5}, BigInt{-1} / 2,
                               -two_to(200) + two_to(200), -two_to(200) * 0, BigInt::from_limbs({}, true)}) {
        CHECK((zero == 0 && zero.sign() == 0 && zero.limbs().empty() && !zero));
        CHECK(zero.to_string() == "0");
        CHECK(std::hash<BigInt>{}(zero) == std::hash<BigInt>{}(0));
        CHECK_FALSE(std::signbit(zero.to<double>()));
    }
}

TEST_CASE("integers convert exactly within their range, and casts wrap") {
    check_integer_range<bool>(1, false);
    check_integer_range<signed char>(7, true);
    check_integer_range<unsigned short>(16, false);
    check_integer_range<int>(31, true);
    check_integer_range<long long>(63, true);
    check_integer_range<std::uint64_t>(64, false);
    check_integer_range<Int128>(127, true);
    check_integer_range<UInt128>(128, false);
    CHECK(static_cast<bool>(two_to(128)));
    CHECK(message_of<std::overflow_error>([] { return BigInt{-1}.to<std::uint8_t>(); }) ==
          "-1 does not fit an unsigned 8-bit integer");
}

TEST_CASE("floating-point results are the nearest, in any rounding mode") {
    check_rounding<float>(&std::strtof);
    check_rounding<double>(&std::strtod);
    check_rounding<long double>(&std::strtold);
    const BigInt first_too_large = two_to(1024) - two_to(970);
    CHECK((first_too_large - 1).to<double>() == std::numeric_limits<double>::max());
    CHECK_THROWS_AS(first_too_large.to<double>(), std::overflow_error);
    CHECK(static_cast<long double>(-two_to(20'000)) == -std::numeric_limits<long double>::infinity());
}

TEST_CASE("floating-point values are truncated") {
    Random random{seed()};
    for (int exponent = -70; exponent < 960; ++exponent) {
        const double value = std::ldexp(static_cast<double>(static_cast<std::int64_t>(random())), exponent);
        REQUIRE(to_mpz(BigInt{value}) == mpz_class{value});
    }
    CHECK_THROWS_AS(BigInt{std::nan("")}, std::domain_error);
    CHECK_THROWS_AS(BigInt{-std::numeric_limits<float>::infinity()}, std::domain_error);
}

TEST_CASE("bytes agree with GMP in either order") {
    const auto order = GENERATE(std::endian::little, std::endian::big);
    rc::prop("bytes", [&](const BigInt& value) {
        std::vector<std::byte> bytes(8 * value.limbs().size() + 1);
        std::size_t count = 0;
        mpz_export(bytes.data(), &count, order == std::endian::big ? 1 : -1, 1, 0, 0, to_mpz(value).get_mpz_t());
        bytes.resize(count);
        RC_ASSERT((value.to_bytes(order) == bytes));
        bytes.insert(order == std::endian::big ? bytes.begin() : bytes.end(), *rc::gen::inRange<std::size_t>(0, 20),
                     {});
        RC_ASSERT(BigInt::from_bytes(bytes, order, value < 0) == value);
    });
}

TEST_CASE("results below 2^128 stay inline") {
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(3000); ++i) {
        const BigInt a = random_big(random, 2);
        const BigInt b = random_big(random, 2) | 1;
        const auto count = random() % 130;
        BigInt sum = a;
        add_product(sum, a, b);
        for (const BigInt& result : {a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, ~a, a << count, a >> count,
                                     pow(a, count % 5), multiply(a, b), div_rem_floor(a, b).remainder, std::move(sum),
                                     BigInt{a.to_string(2), 2}, BigInt{"0000" + a.to_string(36).substr(a < 0), 36}}) {
            REQUIRE(is_inline(result) == (result.bit_length() <= 128));
        }
    }
}

TEST_CASE("copies are independent, and moves leave zero") {
    rc::prop("copy and move", [](const BigInt& a, const BigInt& b) {
        BigInt x = a;
        BigInt y = b;
        swap(x, y);
        RC_ASSERT(x == b && y == a);
        x = y;
        ++y;
        BigInt& same = x;
        x = same;
        x = std::move(same);
        RC_ASSERT(x == a);
        y = std::move(x);
        RC_ASSERT(y == a && x == 0);  // NOLINT(bugprone-use-after-move)
    });
}

TEST_CASE("temporaries and outs lend their storage") {
    const BigInt a = two_to(1000) - 1;
    BigInt value = two_to(5000);
    const Limb* const block = value.limbs().data();
    multiply_into(value, a, a);
    add_into(value, value, a);
    add_product(value, a, a);
    value = a - (((std::move(value) * a + a) >> 3) / 7 << 9);
    CHECK(value.limbs().data() == block);
}

TEST_CASE("bad operands throw, and leave the left side unchanged") {
    for (const BigInt& start : {BigInt{-5}, two_to(300) + 1}) {
        BigInt a = start;
        CHECK(message_of<std::domain_error>([&] { a /= 0; }) == "division by zero");
        CHECK_THROWS_AS(a %= 0, std::domain_error);
        CHECK_THROWS_AS(div_rem_floor(a, 0), std::domain_error);
        CHECK(message_of<std::domain_error>([&] { a <<= -1; }) == "negative shift");
        CHECK_THROWS_AS(a >>= INT64_MIN, std::domain_error);
        CHECK_THROWS_AS(a.set_bit(-1), std::domain_error);
        CHECK_THROWS_AS(pow(a, Int128{-1}), std::domain_error);

        CHECK_THROWS_AS(a <<= BigInt::max_bits - a.bit_length() + 1, std::length_error);
        CHECK_THROWS_AS(a <<= UINT64_MAX, std::length_error);
        CHECK_THROWS_AS(a <<= UInt128{1} << 64, std::length_error);
        CHECK_THROWS_AS(a.set_bit(BigInt::max_bits, a > 0), std::length_error);
        CHECK_THROWS_AS(pow(a, BigInt::max_bits / 2), std::length_error);
        CHECK_THROWS_AS(pow(a, UInt128{1} << 100), std::length_error);
        CHECK(a == start);
    }
    CHECK_THROWS_AS(pow(BigInt{2}, BigInt::max_bits), std::length_error);
    CHECK_THROWS_AS(pow(BigInt{3}, 43'357'162'523), std::length_error);  // the first power of 3 beyond the limit
}

TEST_CASE("a huge count is fine when the result is small") {
    const UInt128 huge = UInt128{1} << 100;
    CHECK(BigInt{} << huge == 0);
    CHECK(two_to(200) >> huge == 0);
    CHECK(-two_to(200) >> huge == -1);
    CHECK(BigInt{-2}.test_bit(huge));
    CHECK(pow(BigInt{}, huge) == 0);
    CHECK(pow(BigInt{}, 0) == 1);
    CHECK(pow(BigInt{-1}, huge) == 1);
    CHECK(pow(BigInt{-1}, huge + 1) == -1);
}
