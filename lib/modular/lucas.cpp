// A ladder that keeps two neighbouring terms, at a square and a product for each bit of the index:
//
//   V(2i) = V(i)^2 - 2        V(2i + 1) = V(i) V(i + 1) - p
#include "modular/lucas.hpp"

#include "modular/montgomery.hpp"

namespace limbwise::detail {

void lucas_pair(Limbs v, Limbs next_v, ConstLimbs p, Exponent k, ConstLimbs m, Scratch& scratch) {
    with_fastest_ring(m, scratch, [&](const auto& ring) {
        const Scratch::Frame frame{scratch};
        const auto element = [&](ConstLimbs a) {
            const Limbs x = frame.take(ring.size());
            ring.enter(x, a);
            return x;
        };
        const auto negated_element = [&](ConstLimbs a) {
            if (trimmed(a).empty()) return element(a);
            const Limbs negated = frame.take(m.size());
            subtract(negated, m, a);
            return element(negated);
        };
        const std::array two{Limb{2}};
        const ConstLimbs minus_two = negated_element(two);
        const ConstLimbs minus_p = negated_element(p);

        const std::array terms{element(two), element(p)};
        for (std::size_t i = k.bit_length(); i-- > 0;) {
            const std::size_t bit = k.bit(i);
            const Limbs even = terms[bit];
            const Limbs odd = terms[1 - bit];
            ring.multiply(odd, odd, even);
            ring.add(odd, minus_p);
            ring.multiply(even, even, even);
            ring.add(even, minus_two);
        }
        ring.leave(v, terms[0]);
        ring.leave(next_v, terms[1]);
    });
}

}  // namespace limbwise::detail
