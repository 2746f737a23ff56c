#include "support/big.hpp"

#include "modular/chooser.hpp"

#include <future>
#include <memory>

namespace limbwise::test {
namespace {

using namespace detail;

using MultiplyAdd = std::function<BigInt(const BigInt& x, const BigInt& y, const BigInt& z)>;

// (x y + z) y modulo m, by a context that outlives its modulus and the scratch that it was made with.
MultiplyAdd kept_context(const BigInt& modulus) {
    std::vector<Limb> m(modulus.limbs().begin(), modulus.limbs().end());
    Scratch first_scratch;
    MultiplyAdd function =
        choose_context(m, first_scratch, [&]<class Context>(std::type_identity<Context>, auto&... arguments) {
            return MultiplyAdd{[context = std::make_shared<const Context>(arguments...), size = m.size()](
                                   const BigInt& x, const BigInt& y, const BigInt& z) {
                Scratch scratch;
                const Workspace work{context->workspace_size(), scratch};
                const Scratch::Frame frame{scratch};
                const auto element = [&](const BigInt& value) {
                    const Limbs encoded = frame.take(context->size());
                    context->encode(encoded, value.limbs(), work);
                    return encoded;
                };
                const Limbs result = element(x);
                context->multiply(result, result, element(y), work);
                context->add(result, element(z));
                context->multiply(result, result, element(y), work);
                const Limbs plain = frame.take(size);
                context->decode(plain, result, work);
                return BigInt::from_limbs(plain);
            }};
        });
    std::ranges::fill(m, 0);
    const Scratch::Frame frame{first_scratch};
    std::ranges::fill(frame.take(1000), 0);
    return function;
}

}  // namespace

TEST_CASE("every context outlives the call that made it, and serves several threads at once") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(200); ++round) {
        const ScopedTuning scope{round % 2 == 0 ? tuning() : low_thresholds(random, "", 30)};
        const BigInt m = (abs(random_big(random, round % 16 == 0 ? 300 : 24)) + 2) | (round % 3 == 0 ? 0 : 1);
        const MultiplyAdd multiply_add = kept_context(m);

        const BigInt x = mod(random_big(random, m.limbs().size()), m);
        const BigInt y = mod(random_big(random, m.limbs().size()), m);
        const BigInt z = m - 1;
        CAPTURE(m, x, y);
        std::future<BigInt> elsewhere = std::async(std::launch::async, multiply_add, z, z, z);
        REQUIRE(to_mpz(multiply_add(x, y, z)) == (to_mpz(x) * to_mpz(y) + to_mpz(z)) * to_mpz(y) % to_mpz(m));
        REQUIRE(elsewhere.get() == 0);
    }
}

}  // namespace limbwise::test
