// Text conversion beside GMP's. Both sides make a new string or number each time.
#include "integer/operands.hpp"
#include "support/comparison.hpp"

namespace limbwise::bench {
namespace {

void compare_text(const std::string& notation, int base, const std::string& size, std::size_t bits) {
    const std::string writing = "to_" + notation + "/" + size;
    const std::string reading = "from_" + notation + "/" + size;
    if (!selected(writing) && !selected(reading)) return;
    std::mt19937_64 random{bits};
    const BigInt value = random_integer(random, bits);
    const mpz_class peer = as_mpz(value);
    const std::string text = peer.get_str(base);

    if (selected(writing)) {
        std::string ours;
        std::string theirs;
        const auto write_with_gmp = [&] {
            std::string room(mpz_sizeinbase(peer.get_mpz_t(), base) + 1, '\0');
            mpz_get_str(room.data(), base, peer.get_mpz_t());
            theirs = std::move(room);
        };
        compare(writing, {{"limbwise", [&] { ours = value.to_string(base); }}, {"GMP", write_with_gmp}},
                [&] { return ours == text && theirs.starts_with(text); });
    }
    if (selected(reading)) {
        BigInt ours;
        mpz_class theirs;
        compare(reading,
                {{"limbwise",
                  [&] {
                      ours = BigInt{text, base};
                  }},
                 {"GMP",
                  [&] {
                      theirs = mpz_class{text, base};
                  }}},
                [&] { return ours == value && theirs == peer; });
    }
}

const Suite suite{[] {
    for (const std::size_t limbs : {1U, 2U, 4U, 9U, 16U, 27U, 64U, 100U, 256U, 1100U, 4096U, 16'384U, 70'000U}) {
        compare_text("decimal", 10, std::to_string(limbs), 64 * limbs);
    }
    compare_text("decimal", 10, "million digits", 3'321'928);
    for (const std::size_t limbs : {4U, 64U, 4096U}) {
        compare_text("hex", 16, std::to_string(limbs), 64 * limbs);
        compare_text("base_7", 7, std::to_string(limbs), 64 * limbs);
    }
}};

}  // namespace
}  // namespace limbwise::bench
