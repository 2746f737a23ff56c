#include "support/big.hpp"

#include <boost/multiprecision/cpp_int.hpp>

using namespace limbwise;

namespace {

using Peer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

// Without ~, to which Boost 1.74 gives the wrong sign for some negatives.
template <class Integer>
std::vector<Integer> results(const Integer& a, const Integer& b, unsigned count) {
    return {a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, a << count, abs(a) >> count, pow(a, count % 6),
            a < b};
}

}  // namespace

TEST_CASE("Boost's cpp_int agrees") {
    rc::prop("every operator", [](const BigInt& a, const BigInt& b) {
        RC_PRE(b != 0);
        const auto count = *rc::gen::inRange(0U, 300U);
        const auto ours = results(a, b, count);
        const auto theirs = results(Peer{a.to_string()}, Peer{b.to_string()}, count);
        for (std::size_t i = 0; i < ours.size(); ++i) RC_ASSERT(ours[i].to_string() == theirs[i].str());
    });
}
