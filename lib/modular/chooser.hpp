// Chooses the context (context.hpp) for a modulus of n limbs. The first row that applies is taken, and names such as
// number_theory.modular_division are rows of the tuning table.
//
//   odd, and n is 1 or 2                           OneLimbMontgomery or TwoLimbMontgomery
//   even, or n > number_theory.modular_division    Barrett
//   n > number_theory.montgomery_digits            DigitMontgomery, in 52-bit digits
//   otherwise                                      Montgomery
#pragma once

#include "kernels/tuning.hpp"
#include "modular/barrett.hpp"
#include "modular/montgomery.hpp"

#include <type_traits>

namespace limbwise::detail {

// Whether a power with an exponent of this many bits has enough products to repay converting to Montgomery's form.
[[nodiscard]] inline bool repays_montgomery_form(std::size_t exponent_bits) noexcept {
    return exponent_bits > tuning().number_theory.montgomery_exponent;
}

// Returns make(std::type_identity<Context>{}, arguments...), with the fastest context for many products modulo m and
// the arguments of its constructor. The caller decides where the context lives.
auto choose_context(ConstLimbs m, Scratch& scratch, auto make) {
    assert(!m.empty() && m.back() != 0);
    const bool odd = m[0] % 2 != 0;
    if (odd && m.size() == 1) return make(std::type_identity<OneLimbMontgomery>{}, m[0]);
    if (odd && m.size() == 2) return make(std::type_identity<TwoLimbMontgomery>{}, m);

    const NumberTheoryTuning& above = tuning().number_theory;
    if (!odd || m.size() > above.modular_division) return make(std::type_identity<Barrett>{}, m, scratch);
    if (m.size() > above.montgomery_digits) return make(std::type_identity<DigitMontgomery>{}, m, scratch);
    return make(std::type_identity<Montgomery>{}, m);
}

// Out of line, so that the stack holds only the one context, and only if it is chosen: some have kilobytes of tables.
template <class Context>
[[gnu::noinline]] auto call_with_context(auto& action, auto&... arguments) {
    return action(Context{arguments...});
}

// Returns action(context), for the fastest context. It lives as long as the call.
auto with_context(ConstLimbs m, Scratch& scratch, auto action) {
    return choose_context(m, scratch, [&]<class Context>(std::type_identity<Context>, auto&... arguments) {
        return call_with_context<Context>(action, arguments...);
    });
}

}  // namespace limbwise::detail
