// Recurrences. Random bytes seldom spell one, so an odd first byte has each further byte stand for a whole token.
#include "recurrences/recurrence.hpp"

#include <array>
#include <cmath>
#include <cstdlib>

namespace {

using namespace limbwise::cli;

constexpr auto tokens = std::to_array<std::string_view>(
    {"T(n)=", "T(n/2)+", "T(n/", "T(", "n", "log", "sqrt", "floor", "O(", "Θ(",  "(", ")", "+", "-", "*", "/",
     "^",     "_",       " ",    ".",  "0", "1",   "2",    "3",     "4",  "999", "c", "²", "⁻", "⌈", "⌉", "<="});

std::string text_of(const std::uint8_t* data, std::size_t size) {
    if (data[0] % 2 == 0) return {data + 1, data + size};
    std::string text;
    for (std::size_t i = 1; i < size; ++i) text += tokens[data[i] % tokens.size()];
    return text;
}

void require(bool holds) {
    if (!holds) std::abort();
}

// It reads back from its own text, and its bound is the greater of the leaves' number and the top call's work.
void check(const Recurrence& recurrence) {
    require(recurrence.a >= 1 && recurrence.b > 1);
    const Recurrence again = parse_recurrence(to_string(recurrence));
    require(again.a == recurrence.a && again.b == recurrence.b && again.work == recurrence.work);

    const double leaves = std::log(recurrence.a.value()) / std::log(recurrence.b.value());
    const double exponent = std::max(leaves, recurrence.work.k.value());
    require(std::abs(solve(recurrence).exponent - exponent) <= 1e-6 * exponent);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    Recurrence recurrence;
    try {
        recurrence = parse_recurrence(text_of(data, size));
    } catch (const std::invalid_argument& error) {
        require(std::string_view{error.what()}.find("Accepted: ") != std::string_view::npos);
        return 0;
    }
    check(recurrence);
    return 0;
}
