#include "support/support.hpp"

#include <limbwise/adapters/fmt.hpp>
#include <limbwise/adapters/gmp.hpp>

namespace limbwise::test {

TEST_CASE("conversions to and from GMP keep the value") {
    rc::prop("both ways", [](bool negative) {
        const auto limbs = *any_limbs(0, 40);
        const BigInt ours = BigInt::from_limbs(limbs, negative);
        const mpz_class theirs{ours.to_string(16), 16};
        RC_ASSERT(limbwise::to_mpz(ours) == theirs);
        RC_ASSERT(limbwise::from_mpz(theirs) == ours);
        RC_ASSERT(limbwise::from_mpz(theirs * 2) == ours * 2);

        mpz_t plain;
        mpz_init_set_si(plain, -7);
        limbwise::to_mpz(plain, ours);
        const bool same = mpz_cmp(plain, theirs.get_mpz_t()) == 0 && limbwise::from_mpz(plain) == ours;
        mpz_clear(plain);
        RC_ASSERT(same);
    });
}

TEST_CASE("fmt formats a BigInt as it does a built-in integer") {
    const auto value = GENERATE(0LL, 1LL, -1LL, 255LL, -1234567LL, std::numeric_limits<long long>::min());
    for (const char* start : {"", "<", ">", "^", "*<", "0^", "é>", "<<"}) {
        for (const char* flags : {"", "+", " ", "-#", "+#", "0", "#0"}) {
            // Versions of {fmt} differ on whether an alignment cancels the 0 flag.
            if (*start != 0 && std::string_view{flags}.ends_with('0')) continue;
            for (const char* end : {"", "d", "1x", "12X", "13o", "70b", "9B", "{1}", "{1}x"}) {
                const std::string text = fmt::format("[{{0:{}{}{}}}]", start, flags, end);
                CAPTURE(text);
                CHECK(fmt::format(fmt::runtime(text), BigInt{value}, 11) == fmt::format(fmt::runtime(text), value, 11));
            }
        }
    }
}

TEST_CASE("fmt formats long values, and checks specifications") {
    const BigInt large = BigInt{1} << 130;
    CHECK(fmt::format(FMT_STRING("{} {:#X}"), large, -large + 1) ==
          "1361129467683753853853498429727072845824 -0X3FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF");
    CHECK(fmt::format("{:{}}|{:<04}|", BigInt{5}, 3, BigInt{7}) == "  5|7   |");

    for (const char* text :
         {"{:f}", "{:.3}", "{:c}", "{:dd}", "{:99999999999}", "{0:{1}}", "{0:{2}}", "{0:{3}}", "{:{"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(fmt::format(fmt::runtime(text), large, -1, "text"), fmt::format_error);
    }
}

TEST_CASE("fmt groups digits as the locale says") {
    struct Indian : std::numpunct<char> {
        char do_thousands_sep() const override { return ','; }
        std::string do_grouping() const override { return "\3\2"; }
    };
    const std::locale indian{std::locale::classic(), new Indian};
    CHECK(fmt::format(indian, "{0:>14L} {0} {1:L}", BigInt{-123456789}, BigInt{999}) ==
          " -12,34,56,789 -123456789 999");
    CHECK(fmt::format(std::locale::classic(), "{:L}", BigInt{123456789}) == "123456789");
}

}  // namespace limbwise::test
