#include "support/big.hpp"

#include <iomanip>
#include <locale>

using namespace limbwise;
using namespace limbwise::test;

namespace {

void check_both_ways(const mpz_class& value, int base) {
    const std::string text = value.get_str(base);
    CAPTURE(base, text.size());
    REQUIRE(from_mpz(value).to_string(base) == text);
    REQUIRE(to_mpz(BigInt{text, base}) == value);
    REQUIRE(to_mpz(BigInt{value.get_str(-base), base}) == value);  // upper case
}

// Long runs of the least and the greatest digit, which are to the tree what runs of bits are to a carry.
mpz_class awkward_digits(Random& random, std::size_t count, int base) {
    const std::string choices{'0', mpz_class{base - 1}.get_str(base)[0], '1'};
    std::string text = "1";
    while (text.size() < count) text.append(pick(random, 1, count - text.size()), choices[random() % 3]);
    return mpz_class{text, base};
}

struct IndianGroups : std::numpunct<char> {
    std::string do_grouping() const override { return "\3\2"; }
};

std::locale grouped() { return {std::locale::classic(), new IndianGroups}; }

template <class T>
std::string printed(const T& value, std::ios::fmtflags flags, int width, const std::locale& locale) {
    std::ostringstream stream;
    stream.imbue(locale);
    stream.flags(flags);
    stream << std::setfill('*') << std::setw(width) << value << '|' << 5;
    return stream.str();
}

// The value, the stream's state, and what is left unread.
template <class T>
std::string scanned(const std::string& text, std::ios::fmtflags flags, const std::locale& locale) {
    std::istringstream stream{text};
    stream.imbue(locale);
    stream.flags(flags);
    T value = 77;
    stream >> value;
    std::ostringstream report;
    report << value << (stream.fail() ? " failed" : "") << (stream.eof() ? " ended" : "") << " before ";
    return report.str() + std::string{std::istreambuf_iterator<char>{stream.rdbuf()}, {}};
}

}  // namespace

TEST_CASE("text agrees with GMP in every base and at any thresholds") {
    Random random{seed()};
    for (int base = 2; base <= 36; ++base) {
        for (std::size_t i = 0; i < repetitions(base == 10 ? 600 : 30); ++i) {
            std::optional<detail::ScopedTuning> low;
            if (i % 3 != 0) low.emplace(low_thresholds(random, i % 3 == 1 ? "text." : "", 6));
            check_both_ways(to_mpz(random_big(random, 120)), base);
            check_both_ways(awkward_digits(random, pick(random, 1, 1500), base), base);
        }
    }
}

TEST_CASE("text is right on both sides of every short power of the base") {
    for (int base = 2; base <= 36; ++base) {
        mpz_class power = 1;
        for (std::size_t digits = 0; digits < (base == 10 ? 1300 : 130); ++digits, power *= base) {
            check_both_ways(power, base);
            check_both_ways(power - 1, base);
        }
    }
}

TEST_CASE("long text agrees with GMP") {
    Random random{seed()};
    for (const int base : {10, 7, 16, 36})
        check_both_ways(to_mpz(awkward_big(random, pick(random, 300'000, 600'000))), base);
    check_both_ways(awkward_digits(random, 200'000, 10), 10);
}

TEST_CASE("ten million digits agree with GMP", "[.huge]") {
    Random random{seed()};
    check_both_ways(to_mpz(awkward_big(random, 33'219'281)), 10);
    check_both_ways(awkward_digits(random, 10'000'000, 10), 10);
}

TEST_CASE("base 0 reads prefixes, and a leading zero never means octal") {
    CHECK(BigInt{"000144"} == 144);
    CHECK(BigInt{"08"} == 8);
    CHECK(BigInt{"0144", 0} == 144);
    CHECK(BigInt{"-0xfF", 0} == -255);
    CHECK(BigInt{"+0O17", 0} == 15);
    CHECK(BigInt{"0b101", 0} == 5);
    CHECK(BigInt{"0b1", 16} == 0xb1);
    CHECK(0144_big == 144);
    CHECK(0xE'e_big == 0xee);
    CHECK(0b11_big == 3);
    CHECK(-18'446'744'073'709'551'616_big == -(BigInt{1} << 64));
}

TEST_CASE("malformed text is refused, with its cause") {
    for (const char* text :
         {"", "-", "+", "--1", "+-1", " 1", "1 ", "1.0", "1e3", "1_000", "0x", "0x-1", "0b2", "0o8"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(BigInt(text, 0), std::invalid_argument);
    }
    const auto message = [](std::string_view text, int base) {
        return message_of<std::invalid_argument>([&] { return BigInt{text, base}; });
    };
    CHECK(message("-12x4", 10) == R"("-12x4" is not an integer in base 10: "x" at position 4 is not a digit)");
    CHECK(message("0x", 0) == R"("0x" is not an integer in base 16: it has no digits)");
    CHECK(message({"1\0", 2}, 2) == R"("1\x00" is not an integer in base 2: "\x00" at position 2 is not a digit)");
    CHECK(message(std::string(9999, '1') + "?", 10).size() < 120);
    for (const int base : {-1, 1, 37}) {
        CHECK(message("0", base) == "the base must be from 2 to 36, not " + std::to_string(base));
        CHECK_THROWS_AS(BigInt{1}.to_string(base), std::invalid_argument);
    }
}

TEST_CASE("from_chars stops at the same byte as for a built-in integer") {
    for (const int base : {2, 8, 10, 16, 36}) {
        for (int byte = 0; byte < 256; ++byte) {
            for (std::size_t place = 0; place < 10; ++place) {
                std::string text = "1011010011";
                text[place] = static_cast<char>(byte);
                const char* const end = text.data() + text.size();
                long long expected = 77;
                BigInt value = 77;
                const auto theirs = std::from_chars(text.data(), end, expected, base);
                const auto ours = from_chars(text.data(), end, value, base);
                REQUIRE((ours.ptr == theirs.ptr && ours.ec == theirs.ec && value == expected));
            }
        }
    }
}

TEST_CASE("to_chars needs just the room that the text takes") {
    rc::prop("to_chars", [] {
        const BigInt value = *any_big(150);
        const int base = *rc::gen::element(2, 10, 31);
        const std::string expected = to_mpz(value).get_str(base);
        std::string room(expected.size(), '?');
        char* const end = room.data() + room.size();
        RC_ASSERT(to_chars(room.data(), end - 1, value, base).ec == std::errc::value_too_large);
        RC_ASSERT(room.back() == '?');
        const auto result = to_chars(room.data(), end, value, base);
        RC_ASSERT(result.ec == std::errc{} && result.ptr == end && room == expected);
    });
    std::string room = "1";
    BigInt value;
    CHECK(to_chars(room.data(), room.data() + 1, value, 37).ec == std::errc::invalid_argument);
    CHECK(from_chars(room.data(), room.data() + 1, value, 0).ec == std::errc::invalid_argument);
}

TEST_CASE("a stream prints a BigInt as it prints a long long") {
    using std::ios;
    Random random{seed()};
    for (std::size_t i = 0; i < repetitions(3000); ++i) {
        const auto base = std::array{ios::dec, ios::hex, ios::oct, ios::fmtflags{}}[random() % 4];
        auto flags = base | std::array{ios::left, ios::right, ios::internal, ios::fmtflags{}}[random() % 4];
        for (const auto flag : {ios::showbase, ios::showpos, ios::uppercase}) {
            if (random() % 2 == 0) flags |= flag;
        }
        auto value = static_cast<long long>(random() >> pick(random, 1, 63));
        if (base != ios::hex && base != ios::oct && random() % 2 == 0) value = -value;
        const auto width = static_cast<int>(random() % 30);
        const std::locale locale = random() % 4 == 0 ? grouped() : std::locale::classic();
        REQUIRE(printed(BigInt{value}, flags, width, locale) == printed(value, flags, width, locale));
    }
    CHECK(printed(BigInt{-255}, ios::hex | ios::showbase | ios::internal, 7, std::locale::classic()) == "-0x**ff|0x5");
}

TEST_CASE("a stream reads a BigInt as it reads a long long") {
    using std::ios;
    for (const char* text : {"12+3", "  -45 6", "+7", "", "  ", "-", "- 1", "x", "0", "-0", "0x1Fg", "0X", "0xg", "19a",
                             "1.5", "1,234", "12,34,567 8", "1,23", ",1"}) {
        for (const auto base : {ios::dec, ios::hex, ios::oct, ios::fmtflags{}}) {
            for (const auto flags : {base, base | ios::skipws}) {
                CAPTURE(text, flags);
                CHECK(scanned<BigInt>(text, flags, {}) == scanned<long long>(text, flags, {}));
                CHECK(scanned<BigInt>(text, flags, grouped()) == scanned<long long>(text, flags, grouped()));
            }
        }
    }
    CHECK(scanned<BigInt>("12+3", ios::dec, {}) == "12 before +3");
    CHECK(scanned<BigInt>("0144", {}, {}) == "144 ended before ");
    CHECK(scanned<BigInt>("-340282366920938463463374607431768211456;", ios::dec, {}) ==
          "-340282366920938463463374607431768211456 before ;");
}

TEST_CASE("a buffer that fails within a number makes the stream bad, and leaves the value") {
    struct FailingBuffer : std::stringbuf {
        using std::stringbuf::stringbuf;
        int_type underflow() override { throw std::runtime_error{"the device is gone"}; }
    };
    FailingBuffer buffer{"123"};
    std::istream stream{&buffer};
    BigInt value = 77;
    stream >> value;
    CHECK(stream.bad());
    CHECK(value == 77);
}
