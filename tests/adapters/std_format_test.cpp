#include "support/support.hpp"

#include <limbwise/format.hpp>

namespace limbwise::test {

TEST_CASE("std::format formats a BigInt as it does a built-in integer") {
#if defined(__cpp_lib_format)
    CHECK(std::format("{:>{}x}|{}", BigInt{1} << 64, 18, BigInt{}) == " 10000000000000000|0");
    const long long value = GENERATE(0LL, 255LL, -1234567LL);
    const BigInt big = value;
    const int width = 11;
    for (const char* text :
         {"{}", "{:+}", "{: d}", "{:#o}", "{:#012X}", "{:<012}", "{:é^#30b}", "{:L}", "{0:*>{1}x}"}) {
        CAPTURE(text);
        CHECK(std::vformat(text, std::make_format_args(big, width)) ==
              std::vformat(text, std::make_format_args(value, width)));
    }
    CHECK_THROWS_AS(std::vformat("{:f}", std::make_format_args(big)), std::format_error);
#else
    WARN("skipped: this standard library has no std::format");
#endif
}

}  // namespace limbwise::test
