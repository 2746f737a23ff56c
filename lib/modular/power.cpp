#include "modular/power.hpp"

#include "modular/chooser.hpp"
#include "modular/sliding_window.hpp"
#include "natural/multiply/multiply.hpp"

namespace limbwise::detail {
namespace {

// The context for the modulus B^size, where reducing is dropping the high limbs.
class LowLimbs {
public:
    explicit LowLimbs(std::size_t size) noexcept : size_{size} {}

    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] std::size_t workspace_size() const noexcept { return 2 * size_; }

    static void encode(Limbs x, ConstLimbs a, const Workspace& /*work*/) noexcept { assign(x, a); }
    static void decode(Limbs a, ConstLimbs x, const Workspace& /*work*/) noexcept { assign(a, x); }
    void multiply(Limbs z, ConstLimbs x, ConstLimbs y, const Workspace& work) const {
        mul(work.limbs(), x, y, work.scratch());
        assign(z, work.limbs().first(size_));
    }

private:
    std::size_t size_;
};

void decoded_power(const MultiplicativeContext auto& context, Limbs out, ConstLimbs base, Exponent exponent,
                   Scratch& scratch) {
    const Workspace work{context.workspace_size(), scratch};
    const Scratch::Frame frame{scratch};
    const Limbs x = frame.take(context.size());
    power_in(context, x, base, exponent, work);
    context.decode(out, x, work);
}

}  // namespace

void pow_mod(Limbs out, ConstLimbs base, Exponent exponent, ConstLimbs m, Scratch& scratch) {
    assert(out.size() == m.size() && base.size() <= m.size() && compare(base, m) < 0);
    const auto power = [&](const auto& context) { decoded_power(context, out, base, exponent, scratch); };
    // Converting one limb costs no more than a product does.
    if (m.size() == 1 || repays_montgomery_form(exponent.bit_length())) return with_context(m, scratch, power);
    call_with_context<Barrett>(power, m, scratch);
}

void pow_truncated(Limbs out, ConstLimbs base, Exponent exponent, Scratch& scratch) {
    assert(base.size() <= out.size());
    decoded_power(LowLimbs{out.size()}, out, base, exponent, scratch);
}

}  // namespace limbwise::detail
