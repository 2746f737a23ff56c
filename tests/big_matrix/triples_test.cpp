// The layout that lets the kernels read a row of BigInt as triples of words.
#include "big_matrix/reference.hpp"

#include "matrix/big/triples.hpp"

namespace limbwise::test {
namespace {

using detail::Triple;

TEST_CASE("an inline BigInt is the kernels' triple, and a longer one has a tag that they refuse") {
    const std::array<BigInt, 3> row{(BigInt{5} << 64) + 7, -9, BigInt{1} << 128};
    const auto word = [&](std::size_t entry, std::size_t place) {
        return detail::triples_of(row)[Triple::words * entry + place];
    };
    CHECK((word(0, Triple::low) == 7 && word(0, Triple::high) == 5 && word(0, Triple::tag) == 0));
    CHECK((word(1, Triple::low) == 9 && word(1, Triple::high) == 0 && word(1, Triple::tag) == 1));
    CHECK(word(2, Triple::tag) >= 2);
}

}  // namespace
}  // namespace limbwise::test
