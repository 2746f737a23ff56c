// No values in a tuning file can change a result, even if they change in the middle of an operation.
#include "big_matrix/reference.hpp"
#include "io/files.hpp"
#include "matrix/words.hpp"

#include "runtime/tuning/file.hpp"

#include <limbwise/graph.hpp>
#include <limbwise/number_theory.hpp>
#include <limbwise/runtime.hpp>

#include <atomic>
#include <thread>

namespace limbwise::test {
namespace {

std::string file_with(const auto& value_of_row) {
    std::string text = "format = 1\nkernels = " + std::string{kernel_set()} + "\n";
    detail::for_each_setting(detail::tuning(), [&](const auto& setting, std::size_t /*value*/) {
        text.append(setting.name).append(" = ").append(value_of_row()).append("\n");
    });
    return text + "end\n";
}

std::string random_file(Random& random) {
    return file_with([&]() -> std::string {
        switch (random() % 5) {
            case 0: return "0";
            case 1: return "never";
            case 2: return std::to_string(random() >> pick(random, 0, 63));
            default: return std::to_string(pick(random, 0, 24));
        }
    });
}

void check_integers(Random& random) {
    const BigInt a = abs(awkward_big(random, pick(random, 1, 12'000)));
    const BigInt b = abs(awkward_big(random, pick(random, 1, 5000))) | 1;
    const mpz_class x = to_mpz(a);
    const mpz_class y = to_mpz(b);
    CHECK(to_mpz(a * b) == x * y);
    CHECK(to_mpz(a * a) == x * x);
    CHECK(to_mpz(a / b) == x / y);
    CHECK(to_mpz(a % b) == x % y);
    CHECK(to_mpz(a / 1'000'003) == x / 1'000'003);
    CHECK(to_mpz(a % 1'000'003) == x % 1'000'003);
    CHECK(a.to_string() == x.get_str());
    CHECK(BigInt{x.get_str()} == a);
    CHECK(to_mpz(isqrt(a)) == sqrt(x));
    CHECK(to_mpz(gcd(a, b)) == gcd(x, y));
    CHECK(jacobi(a, b) == mpz_jacobi(x.get_mpz_t(), y.get_mpz_t()));
    const auto bezout = extended_gcd(a, b);
    CHECK(to_mpz(bezout.x) * x + to_mpz(bezout.y) * y == gcd(x, y));

    mpz_class expected;
    const auto small = static_cast<unsigned>(pick(random, 0, 1500));
    const BigInt modulus = b << pick(random, 0, 1);
    mpz_powm_ui(expected.get_mpz_t(), x.get_mpz_t(), small, to_mpz(modulus).get_mpz_t());
    CHECK(to_mpz(pow_mod(a, small, modulus)) == expected);
    mpz_fac_ui(expected.get_mpz_t(), small);
    CHECK(to_mpz(factorial(small)) == expected);
    mpz_bin_uiui(expected.get_mpz_t(), 3000, small);
    CHECK(to_mpz(binomial(3000, small)) == expected);
}

void check_matrices(Random& random) {
    const std::size_t bits = pick(random, 1, 64);
    const Words a = random_words(random, pick(random, 1, 30), pick(random, 1, 30), bits);
    const Words b = random_words(random, a.cols(), pick(random, 1, 30), bits);
    CHECK(multiply(a, b, {.overflow = bits <= 29 ? Overflow::error : Overflow::wrap}) == wrapped_product(a, b));

    const std::size_t length = pick(random, 1, std::size_t{8} << pick(random, 0, 8));
    const Bigs p = awkward_matrix(random, pick(random, 1, 9), pick(random, 1, 9), length);
    const Bigs q = awkward_matrix(random, p.cols(), pick(random, 1, 9), length);
    const Bigs expected = product_in_gmp(p, q);
    CHECK(p * q == expected);
    CHECK(multiply(p, q, {MatrixAlgorithm::multimodular}) == expected);
}

void check_triangles(Random& random) {
    const Graph graph = Graph::random(pick(random, 1, 40), 0.3, random());
    const Words adjacency = graph.adjacency();
    const Words cube = wrapped_product(adjacency, wrapped_product(adjacency, adjacency));
    CHECK(count_triangles(graph) == static_cast<std::uint64_t>(trace(cube) / 6));
}

void check_everything(Random& random) {
    check_integers(random);
    check_matrices(random);
    check_triangles(random);
}

void check_everything_under(const std::string& file, Random& random) {
    CAPTURE(file);
    const detail::ScopedTuning scope{
        detail::parse_tuning(file, "t.txt", kernel_set(), detail::default_tuning(detail::active_kernel_set())).table};
    check_everything(random);
}

TEST_CASE("results are right with every row at the same extreme") {
    Random random{seed()};
    for (const char* value : {"0", "2", "never", "99999999999999999999"}) {
        for (std::size_t round = 0; round < repetitions(5); ++round) {
            check_everything_under(file_with([&] { return value; }), random);
        }
    }
}

TEST_CASE("results are right with random and extreme values in every row") {
    Random random{seed()};
    for (std::size_t round = 0; round < repetitions(100); ++round) check_everything_under(random_file(random), random);
}

TEST_CASE("results are right while another thread loads one file after another") {
    constexpr std::size_t files = 16;
    Random random{seed()};
    const TemporaryFolder folder;
    for (std::size_t i = 0; i < files; ++i) folder.write(std::to_string(i), random_file(random));

    const detail::ScopedTuning restored{detail::tuning()};
    std::atomic<bool> done{false};
    std::atomic<std::size_t> loads{0};
    std::thread loader{[&] {
        for (; !done; ++loads) load_tuning(folder.path() / std::to_string(loads % files));
    }};
    for (std::size_t round = 0; round < repetitions(50) || loads < files; ++round)
        CHECK_NOTHROW(check_everything(random));
    done = true;
    loader.join();
}

}  // namespace
}  // namespace limbwise::test
