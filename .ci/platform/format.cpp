// std::format gives the same text for a BigInt as for a built-in integer. Skipped where there is no std::format.
#include <limbwise/format.hpp>

#include <iostream>

int main() {
#if defined(__cpp_lib_format)
    const int width = 11;
    bool same = std::format("{:>{}x}|{}", limbwise::BigInt{1} << 64, 18, limbwise::BigInt{}) == " 10000000000000000|0";
    for (const long long value : {0LL, 255LL, -1234567LL}) {
        const limbwise::BigInt big = value;
        for (const char* text :
             {"{}", "{:+}", "{: d}", "{:#o}", "{:#012X}", "{:<012}", "{:é^#30b}", "{:L}", "{0:*>{1}x}"}) {
            if (std::vformat(text, std::make_format_args(big, width)) ==
                std::vformat(text, std::make_format_args(value, width)))
                continue;
            std::cout << text << " differs for " << value << '\n';
            same = false;
        }
    }
    return same ? 0 : 1;
#else
    return 77;
#endif
}
