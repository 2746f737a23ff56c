// From digits to limbs, by Horner's rule on chunks.
#include "natural/text.hpp"

namespace limbwise::detail {

std::size_t count_digits(std::string_view text, const Radix& radix) noexcept {
    std::size_t count = 0;
    while (count < text.size() && digit_value(text[count]) < radix.base) ++count;
    return count;
}

void from_text(Limbs out, std::string_view digits, const Radix& radix) {
    for (std::size_t done = 0; done < out.size(); ++done) {
        const std::size_t length = digits.size() - (out.size() - 1 - done) * radix.chunk_digits;
        Limb chunk = 0;
        for (const char digit : digits.substr(0, length)) chunk = chunk * radix.base + digit_value(digit);
        digits.remove_prefix(length);
        out[done] = mul_limb(out.first(done), out.first(done), radix.chunk_base);
        increase(out.first(done + 1), chunk);
    }
}

}  // namespace limbwise::detail
