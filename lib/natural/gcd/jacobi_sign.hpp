// The sign of a Jacobi symbol, followed through Euclid's algorithm: Moller, "Efficient computation of the Jacobi
// symbol" (2019).
//
// The symbol is +-(numerator / denominator), where the denominator is one of the two numbers, and is odd. Subtracting
// q times the denominator from the numerator changes nothing. To subtract q times the numerator n from the
// denominator d:
//
//   n odd        reciprocity swaps their roles, and flips the sign if both are 3 modulo 4
//   n = 0 mod 4  the symbol has period n in d, so nothing changes
//   n = 2 mod 4  the sign flips q (d - 1) / 2 + q (q - 1) / 2 times
//
// These rules depend only on values modulo 4, so the quotients are enough: the half-gcd never sees the low limbs.
#pragma once

#include <limbwise/detail/words.hpp>

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>

namespace limbwise::detail {

class JacobiSign {
public:
    // Starts from the symbol (a / b), given the low limbs of a and of the odd b.
    JacobiSign(Limb a, Limb b) noexcept : state_{State{{a % 4, b % 4}, 1, 0}.packed()} { assert(b % 2 == 1); }

    // Records that q times the other number was subtracted from number `side`, which is 0 for a and 1 for b.
    void record(std::size_t side, Limb q) noexcept { state_ = transitions[side * 4 + q % 4][state_]; }

    [[nodiscard]] int sign() const noexcept { return State::unpack(state_).flips == 0 ? 1 : -1; }

private:
    struct State {
        std::array<Limb, 2> residues;
        Limb denominator;
        Limb flips;

        [[nodiscard]] constexpr std::uint8_t packed() const noexcept {
            return static_cast<std::uint8_t>(residues[0] | residues[1] << 2 | denominator << 4 | flips % 2 << 5);
        }
        static constexpr State unpack(Limb bits) noexcept {
            return {{bits & 3, bits >> 2 & 3}, bits >> 4 & 1, bits >> 5};
        }

        constexpr void subtract(std::size_t side, Limb q) noexcept {
            const Limb d = residues[side];
            const Limb n = residues[1 - side];
            if (side == denominator && n % 2 != 0) {
                denominator = 1 - side;
                flips += (d & n) / 2;
            } else if (side == denominator && n == 2) {
                flips += q * (d / 2) + q / 2;
            }
            residues[side] = (d - q * n) % 4;
        }
    };

    // The next state, indexed by 4 side + q mod 4 and then by the present state.
    using Transitions = std::array<std::array<std::uint8_t, 64>, 8>;
    static const Transitions transitions;

    std::uint8_t state_;
};

inline constexpr JacobiSign::Transitions JacobiSign::transitions = [] {
    Transitions table{};
    for (std::size_t step = 0; step < table.size(); ++step) {
        for (std::size_t bits = 0; bits < table[step].size(); ++bits) {
            State state = State::unpack(bits);
            state.subtract(step / 4, step % 4);
            table[step][bits] = state.packed();
        }
    }
    return table;
}();

}  // namespace limbwise::detail
