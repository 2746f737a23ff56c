#include "support/support.hpp"

#include "natural/mul.hpp"

using namespace limbwise;
using namespace limbwise::detail;
using namespace limbwise::test;

TEST_CASE("every recursive product agrees with GMP at any threshold") {
    const auto algorithm = GENERATE(&mul_four_products, &mul_karatsuba);
    rc::prop("product and square", [&] {
        auto a = *any_limbs(1, 200);
        auto b = *any_limbs(1, 200);
        if (a.size() < b.size()) std::swap(a, b);
        const auto threshold = *rc::gen::inRange<std::size_t>(1, 40);
        for (const auto* other : {&b, &a}) {
            std::vector<Limb> product(a.size() + other->size(), 0xdead);
            Scratch scratch;
            algorithm(product, a, *other, threshold, scratch);
            RC_ASSERT(mpz_of(product) == mpz_class{mpz_of(a) * mpz_of(*other)});
        }
    });
}
