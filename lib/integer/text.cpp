// A BigInt to and from text: the sign, the prefix and the errors. natural/text/text.hpp converts the digits.
#include "natural/text/text.hpp"
#include "integer/access.hpp"

#include <cassert>
#include <stdexcept>

namespace limbwise {
namespace detail {
namespace {

// Removes a prefix 0x, 0o or 0b, and returns the base that it names, or 10.
int take_prefix(std::string_view& text) noexcept {
    if (text.size() < 2 || text[0] != '0') return 10;
    int base = 10;
    if (text[1] == 'x' || text[1] == 'X') base = 16;
    if (text[1] == 'o' || text[1] == 'O') base = 8;
    if (text[1] == 'b' || text[1] == 'B') base = 2;
    if (base != 10) text.remove_prefix(2);
    return base;
}

// The start of `text` in quotes, with unprintable bytes escaped.
std::string quote(std::string_view text) {
    constexpr std::size_t longest_shown = 40;
    std::string result = "\"";
    for (const char character : text.substr(0, longest_shown)) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte >= ' ' && byte <= '~') {
            result += character;
        } else {
            result += {'\\', 'x', digit_characters[byte / 16], digit_characters[byte % 16]};
        }
    }
    return result + (text.size() > longest_shown ? "...\"" : "\"");
}

[[noreturn]] void throw_malformed(std::string_view text, std::size_t position, int base) {
    const std::string cause = position == text.size() ? "it has no digits"
                                                      : quote(text.substr(position, 1)) + " at position " +
                                                            std::to_string(position + 1) + " is not a digit";
    throw std::invalid_argument{quote(text) + " is not an integer in base " + std::to_string(base) + ": " + cause};
}

// Returns false, with `out` unchanged, if the value could exceed BigInt::max_bits.
bool read_digits(BigInt& out, std::string_view digits, const Radix& radix, bool negative) {
    while (digits.starts_with('0')) digits.remove_prefix(1);
    if (radix.most_bits(digits.size()) > BigInt::max_bits) return false;
    write_limbs(out, radix.chunks_for(digits.size()), negative, [&](Limbs limbs) { from_text(limbs, digits, radix); });
    return true;
}

// Writes the text at the end of `space`, which holds at least max_characters(), and returns the part that it used.
std::string_view write_text(std::span<char> space, const BigInt& value, const Radix& radix) {
    std::size_t size = to_text(space.subspan(1), value.limbs(), radix);
    assert(size < space.size());
    if (is_negative(value)) space[space.size() - ++size] = '-';
    return {space.last(size).data(), size};
}

std::size_t max_characters(const BigInt& value, const Radix& radix) noexcept {
    return text_room(value.limbs(), radix) + 1;
}

// A buffer on the stack, so that converting a short number allocates only the string that is returned.
using ShortText = std::array<char, 2048>;

}  // namespace
}  // namespace detail

BigInt::BigInt(std::string_view text, int base) {
    std::string_view digits = text;
    const bool negative = digits.starts_with('-');
    if (negative || digits.starts_with('+')) digits.remove_prefix(1);
    if (base == 0) base = detail::take_prefix(digits);

    const detail::Radix& radix = detail::checked_radix(base);
    const std::size_t valid = detail::count_digits(digits, radix);
    if (digits.empty() || valid < digits.size()) {
        detail::throw_malformed(text, text.size() - digits.size() + valid, base);
    }
    if (!detail::read_digits(*this, digits, radix, negative)) detail::throw_too_long("number");
}

std::string BigInt::to_string(int base) const {
    const detail::Radix& radix = detail::checked_radix(base);
    const std::size_t capacity = detail::max_characters(*this, radix);
    detail::ShortText buffer;
    if (capacity <= buffer.size()) return std::string{detail::write_text({buffer.data(), capacity}, *this, radix)};
    std::string text(capacity, '0');
    text.erase(0, capacity - detail::write_text(text, *this, radix).size());
    return text;
}

std::to_chars_result to_chars(char* first, char* last, const BigInt& value, int base) {
    if (!detail::is_base(base)) return {last, std::errc::invalid_argument};
    const auto deliver = [&](std::string_view text) -> std::to_chars_result {
        if (text.size() > static_cast<std::size_t>(last - first)) return {last, std::errc::value_too_large};
        return {std::copy(text.begin(), text.end(), first), std::errc{}};
    };
    const detail::Radix& radix = detail::checked_radix(base);
    const std::size_t capacity = detail::max_characters(value, radix);
    detail::ShortText buffer;
    if (capacity <= buffer.size()) return deliver(detail::write_text({buffer.data(), capacity}, value, radix));
    return deliver(value.to_string(base));
}

std::from_chars_result from_chars(const char* first, const char* last, BigInt& value, int base) {
    if (!detail::is_base(base)) return {first, std::errc::invalid_argument};
    const detail::Radix& radix = detail::checked_radix(base);
    std::string_view digits{first, last};
    const bool negative = digits.starts_with('-');
    if (negative) digits.remove_prefix(1);
    digits = digits.substr(0, detail::count_digits(digits, radix));
    if (digits.empty()) return {first, std::errc::invalid_argument};
    const bool fits = detail::read_digits(value, digits, radix, negative);
    return {digits.data() + digits.size(), fits ? std::errc{} : std::errc::result_out_of_range};
}

}  // namespace limbwise
