// G(n, p), by jumping from each edge to the next through the pairs (1,0), (2,0), (2,1), (3,0) ...
//
// With q = 1 - p, a gap is at least g with probability q^g, so it is the largest g with q^g > U for a uniform U. The
// usual way to find it takes logarithms, whose last bits differ between platforms. Here g is found bit by bit from the
// powers q^(2^k) in 64-bit fixed point. The order of the draws and every rounding are part of the interface.

#include "graph/graph_data.hpp"
#include "graph/large_vector.hpp"

#include <limbwise/detail/words.hpp>

#include <cassert>
#include <cmath>
#include <random>
#include <stdexcept>

namespace limbwise {
namespace {

using Fraction = std::uint64_t;  // in units of 2^-64
constexpr Fraction almost_one = ~Fraction{0};

Fraction times(Fraction a, Fraction b) noexcept { return detail::high_limb(detail::UInt128{a} * b); }

// Draws the number of pairs to skip before the next edge, which has a geometric distribution.
class Gaps {
public:
    Gaps(double p, std::uint64_t seed) : random_{seed} {
        assert(p > 0 && p <= 1);
        // Scaling by a power of two is exact and the conversion truncates, whatever the rounding mode.
        Fraction power = p == 1 ? 0 : almost_one - static_cast<Fraction>(std::ldexp(p, 64));
        for (; power != 0 && powers_.size() < 63; power = times(power, power)) powers_.push_back(power);
    }

    std::uint64_t next() {
        const Fraction uniform = random_();
        Fraction reached = almost_one;
        std::uint64_t gap = 0;
        for (std::size_t k = powers_.size(); k-- > 0;) {
            const Fraction further = times(reached, powers_[k]);
            if (further <= uniform) continue;
            reached = further;
            gap |= std::uint64_t{1} << k;
        }
        return gap;
    }

private:
    std::mt19937_64 random_;
    std::vector<Fraction> powers_;
};

}  // namespace

Graph Graph::random(std::size_t vertices, double p, std::uint64_t seed) {
    if (std::isnan(p) || p < 0 || p > 1) throw std::domain_error{"an edge's probability must lie between 0 and 1"};
    detail::check_vertex_count(vertices);
    detail::RawGraph raw{detail::CountedIds{0, vertices}, {}};
    if (p == 0 || vertices < 2) return detail::GraphData::build(std::move(raw));

    const double expected = p * static_cast<double>(vertices * (vertices - 1)) / 2;
    detail::reserve_large(raw.links, static_cast<std::size_t>(expected + 6 * std::sqrt(expected)));
    Gaps gaps{p, seed};
    std::uint64_t v = gaps.next();
    for (detail::Vertex u = 1; u < vertices; v -= u, ++u) {
        for (; v < u; v += gaps.next() + 1) raw.links.push_back({u, static_cast<detail::Vertex>(v)});
    }
    return detail::GraphData::build(std::move(raw));
}

}  // namespace limbwise
