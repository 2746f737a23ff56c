// Fails each allocation of each operation in turn.
#include "io/files.hpp"
#include "memory/failing_new.hpp"
#include "support/big.hpp"

#include "matrix/big/paths.hpp"

#include <limbwise/limbwise.hpp>

#include <functional>

namespace limbwise::test {
namespace {

using Words = Matrix<std::int64_t>;

// An operation works on a copy of this, and leaves its result in it.
struct State {
    BigInt a, b, c;
    Matrix<BigInt> x, y;
    Words v, w;
    std::string text;

    bool operator==(const State&) const = default;
};

bool throws_bad_alloc(std::size_t index, auto operation) {
    try {
        const FailingAllocation failure{index};
        operation();
    } catch (const std::bad_alloc&) {
        return true;
    }
    return false;
}

// After each failure nothing has changed or leaked, and the operation then gives what it gives undisturbed.
void check_failures(const char* name, const State& start, const std::function<void(State&)>& operation) {
    CAPTURE(name);
    State expected = start;
    operation(expected);

    std::size_t index = 0;
    for (bool failed = true; failed; ++index) {
        const std::ptrdiff_t live = live_allocations();
        const std::size_t failures = failed_allocations();
        bool as_promised = false;
        {
            State state = start;
            const bool threw = throws_bad_alloc(index, [&] { operation(state); });
            as_promised = state == (threw ? start : expected);
        }
        failed = failed_allocations() != failures;
        const bool leaked = live_allocations() != live;
        if (!as_promised || leaked) FAIL("allocation " << index << (leaked ? " leaks" : " changes a value"));
    }
    CHECK(index > 1);
}

#define CHECK_FAILURES(...) check_failures(#__VA_ARGS__, start, [&]([[maybe_unused]] State& s) { __VA_ARGS__; })

// Either the usual tuning on one thread, or thresholds so low that short operands reach every algorithm, and threads.
struct Conditions {
    Conditions(Random& random, bool lowered) : tuning{lowered ? low_thresholds(random, "", 30) : detail::tuning()} {
        set_threads(lowered ? 2 : 1);
    }
    ~Conditions() { set_threads(0); }

    detail::ScopedTuning tuning;
};

// What write(stream) writes. Left to itself, a stream turns std::bad_alloc into a flag.
std::string written_by(auto write) {
    std::ostringstream out;
    out.exceptions(std::ios::badbit);
    write(out);
    return out.str();
}

Matrix<BigInt> product_by(void (*path)(const detail::BigProduct&), const Matrix<BigInt>& a, const Matrix<BigInt>& b) {
    Matrix<BigInt> c(a.rows(), b.cols());
    path({c, a, b, detail::sizes_of(a, b), 2});
    return c;
}

BigInt of_limbs(Random& random, std::size_t limbs) {
    return random_bits(random, 64 * limbs) | 1 | BigInt{1} << (64 * limbs - 1);
}

Matrix<BigInt> of_bits(Random& random, std::size_t side, std::size_t bits) {
    Matrix<BigInt> matrix(side, side);
    std::generate_n(matrix.data(), side * side, [&] { return awkward_big(random, bits); });
    return matrix;
}

}  // namespace

TEST_CASE("integer operations survive the failure of any allocation") {
    Random random{seed()};
    const std::size_t limbs = GENERATE(4U, 700U, 300U);
    const bool lowered = limbs == 300;
    const Conditions conditions{random, lowered};
    const State start{of_limbs(random, 2 * limbs), of_limbs(random, limbs), -7};
    const std::string digits = start.a.to_string();
    const BigInt multiple = start.a * start.b;
    const BigInt next = start.a + 2;
    CAPTURE(limbs, lowered);

    CHECK_FAILURES(s.c = s.a);
    CHECK_FAILURES(s.c = BigInt::from_limbs(s.a.limbs()));
    CHECK_FAILURES(s.c = BigInt{1e300});
    CHECK_FAILURES(s.c = 1'000'000'000'000'000'000'000'000'000'000'000'000'000'000_big);
    CHECK_FAILURES(s.c = abs(-s.a) + s.b - ~s.a * s.b);
    CHECK_FAILURES(s.c = (s.a & s.b) ^ (s.a | s.b) << 70);
    CHECK_FAILURES(s.c = s.a++);
    CHECK_FAILURES(s.c = s.a--);
    CHECK_FAILURES(add_into(s.b, s.b, s.a));
    CHECK_FAILURES(subtract_into(s.b, s.a, s.b));
    CHECK_FAILURES(multiply_into(s.b, s.a, s.b));
    CHECK_FAILURES(s.b += s.a);
    CHECK_FAILURES(s.c -= s.a);
    CHECK_FAILURES(s.a *= s.b);
    CHECK_FAILURES(s.a *= s.a);
    CHECK_FAILURES(s.a <<= 10000);
    CHECK_FAILURES(s.c = s.a >> 3);
    CHECK_FAILURES(s.c &= s.a);
    CHECK_FAILURES(s.b |= s.a);
    CHECK_FAILURES(s.b ^= s.a);
    CHECK_FAILURES(s.b.set_bit(1'000'000));
    CHECK_FAILURES(add_product(s.c, s.a, s.b));
    CHECK_FAILURES(add_product(s.a, s.a, s.b));
    CHECK_FAILURES(subtract_product(s.b, s.a, s.b));
    CHECK_FAILURES(s.c = s.a / s.b);
    CHECK_FAILURES(s.c = mod(-s.a, s.b) + div_rem_ceil(s.a, s.b).quotient);
    CHECK_FAILURES(s.c = isqrt_rem(s.a).remainder + remove_factor(multiple, s.b).rest);
    CHECK_FAILURES(s.c = int{is_perfect_power(pow(s.b, 3))} + kronecker(s.a, 2 * s.b));
    CHECK_FAILURES(s.c = s.a % s.b);
    CHECK_FAILURES(s.c = div_rem(s.a, s.b).quotient);
    CHECK_FAILURES(s.c = div_rem_floor(-s.a, s.b).remainder);
    CHECK_FAILURES(s.c = pow(s.b, 5));
    CHECK_FAILURES(s.c = BigInt{digits});
    CHECK_FAILURES(BigInt out; from_chars(digits.data(), digits.data() + digits.size(), out); s.c = std::move(out));
    CHECK_FAILURES(std::istringstream in{digits}; in >> s.c);
    CHECK_FAILURES(s.text = s.a.to_string(7));
    CHECK_FAILURES(std::string text(digits.size(), ' '); to_chars(&text.front(), &text.back() + 1, s.a); s.text = text);
    CHECK_FAILURES(s.text = written_by([&](auto& out) { out << std::hex << std::showbase << s.a; }));
    CHECK_FAILURES(s.c = min_max(std::vector{s.a, s.b, s.c}).max);
    CHECK_FAILURES(s.c = BigInt::from_bytes(s.a.to_bytes(std::endian::big), std::endian::little));
    if (limbs > 4) {
        CHECK_FAILURES(s.a /= s.b);
        CHECK_FAILURES(s.a %= s.b);
        CHECK_FAILURES(div_rem_into(s.a, s.b, s.a, s.b));
        CHECK_FAILURES(s.c = gcd(s.a, s.b));
        CHECK_FAILURES(s.c = jacobi(s.a, s.b));
    }
    using enum MulAlgorithm;
    for (const MulAlgorithm algorithm : {schoolbook, four_products, karatsuba, toom3, ntt}) {
        CHECK_FAILURES(s.c = multiply(s.a, s.b, {algorithm}));
    }

    CHECK_FAILURES(s.c = lcm(s.a, s.b));
    CHECK_FAILURES(s.c = extended_gcd(s.a, s.b).x);
    CHECK_FAILURES(s.c = inverse_mod(next, s.a));
    CHECK_FAILURES(s.c = pow_mod(s.a, 11, s.b));
    CHECK_FAILURES(s.c = pow_mod(s.a, 11, s.b << 200));
    CHECK_FAILURES(s.c = div_exact(multiple, s.b));
    CHECK_FAILURES(s.c = isqrt(s.a));
    CHECK_FAILURES(s.c = iroot(s.a, 3));
    CHECK_FAILURES(s.c = factorial(limbs + 100));
    CHECK_FAILURES(s.c = binomial(limbs + 400, 200));
    CHECK_FAILURES(s.c = fibonacci(100 * limbs));
    CHECK_FAILURES(s.c = pow_mod(next, -1, s.a));
    CHECK_FAILURES(s.c = random_bits(Random{}, 1000));
    CHECK_FAILURES(s.c = random_below(Random{}, s.a));
    if (limbs == 700) return;
    // The test of a much shorter prime would allocate nothing.
    const BigInt long_prime = pow(BigInt{2}, 2203) - 1;
    CHECK_FAILURES(s.c = is_probable_prime(long_prime));
    const BigInt prime = pow(BigInt{2}, 521) - 1;
    CHECK_FAILURES(s.c = next_prime(prime - 3));
}

TEST_CASE("an increment that needs more room survives its lack") {
    const BigInt most_inline = pow(BigInt{2}, 128) - 1;
    const State start{BigInt{most_inline.to<detail::UInt128>()}, -BigInt{most_inline.to<detail::UInt128>()}};
    CHECK_FAILURES(++s.a);
    CHECK_FAILURES(--s.b);
}

TEST_CASE("matrix operations survive the failure of any allocation") {
    Random random{seed()};
    const auto [side, bits, lowered] = GENERATE(
        table<std::size_t, std::size_t, bool>({{5, 200, false}, {9, 70, false}, {3, 20'000, false}, {4, 300, true}}));
    const Conditions conditions{random, lowered};
    State start;
    start.x = of_bits(random, side, bits);
    start.y = of_bits(random, side, bits);
    start.v = Words(of_bits(random, lowered ? 12 : 70, 20));
    start.w = Words(of_bits(random, 6, 63));
    CAPTURE(side, bits, lowered);

    CHECK_FAILURES(s.x = s.y);
    CHECK_FAILURES(s.v = Words(Matrix<BigInt>(s.w)));
    CHECK_FAILURES(s.x = Matrix<BigInt>::identity(3) + Matrix<BigInt>{{1, 2, 3}, {4, 5, 6}, {7, 8, s.y(0, 0)}});
    CHECK_FAILURES(s.x -= -s.y);
    CHECK_FAILURES(s.x *= s.y(0, 0));
    CHECK_FAILURES(s.c = trace(s.x * s.x));
    CHECK_FAILURES(s.text = written_by([&](auto& out) { out << s.x; }));
    CHECK_FAILURES(s.v = pow(s.v + transpose(s.v), 2));
    CHECK_FAILURES(s.w = multiply(s.w, s.w, {.overflow = Overflow::wrap}));
    CHECK_FAILURES(s.x *= s.y);
    CHECK_FAILURES(s.x = transpose(s.y));
    CHECK_FAILURES(s.x = pow(s.y, 3));
    CHECK_FAILURES(s.x = s.y * s.y(0, 0));
    CHECK_FAILURES(s.x = multiply_wide(s.w, s.w));
    CHECK_FAILURES(multiply_into(s.x, s.x, s.y));
    using enum MatrixAlgorithm;
    for (const MatrixAlgorithm algorithm : {naive, classical, eight_products, strassen, winograd, multimodular}) {
        CHECK_FAILURES(s.x = multiply(s.x, s.y, {algorithm}));
        CHECK_FAILURES(multiply_into(s.v, s.v, s.v, {algorithm}));
    }
    using namespace detail;
    for (const auto path : {multiply_entrywise, multiply_by_transforms}) {
        CHECK_FAILURES(s.x = product_by(path, s.x, s.y));
    }
    CHECK_FAILURES(s.x = product_by(multiply_with_wrap_counts, Matrix<BigInt>(s.w), Matrix<BigInt>(s.w)));
    if (bits > 64 * max_short_limbs) return;
    for (const auto path : {multiply_short_entries, multiply_by_digits, multiply_by_residues})
        CHECK_FAILURES(s.x = product_by(path, s.x, s.y));
}

TEST_CASE("a sum in place leaves every entry unchanged if any allocation fails") {
    // The early entries shrink, grow or change sign in their own storage, and the last must move to a longer block.
    const BigInt most_inline = pow(BigInt{2}, 128) - 1;
    const BigInt large = pow(BigInt{2}, 6400) - 1;
    const BigInt huge = pow(large, 3);
    State start;
    start.x = {{large, large, -large, 5}, {most_inline, large, 0, -most_inline}, {large, -7, most_inline, large}};
    start.y = {{-large, large, 1 - large, 6}, {1, -2 * large, large, 1}, {large - 1, huge, -1, huge}};
    start.v = {{1, -1, 1, -1}, {1, 0, 1, -1}, {-1, 1, -1, 1}};
    CHECK_FAILURES(s.x += s.y);
    CHECK_FAILURES(s.x -= s.y);
    CHECK_FAILURES(s.y -= s.x.view());
    CHECK_FAILURES(s.x += s.x);
    CHECK_FAILURES(s.x += s.v);
    CHECK_FAILURES(s.x -= s.v);
}

TEST_CASE("a sum in place allocates nothing while the entries have room") {
    Words words{{1, 2}, {3, 4}};
    const Matrix<BigInt> term{{pow(BigInt{2}, 6400), -3}, {pow(BigInt{2}, 100), -pow(BigInt{2}, 200)}};
    Matrix<BigInt> sum = term + term;
    CHECK(!throws_bad_alloc(0, [&] {
        words += words;
        sum += term;
        sum -= words;
        sum += sum;
    }));
    CHECK(sum == 6 * term - Words{{4, 8}, {12, 16}});
}

TEST_CASE("graphs survive the failure of any allocation") {
    Random random{seed()};
    const Conditions conditions{random, GENERATE(false, true)};
    const State start;
    const std::vector<Edge> edges{{10, 20}, {20, 1'000'000'000}, {10, 1'000'000'000}};
    const Graph graph = Graph::random(20, 0.4, seed());
    CHECK_FAILURES(s.c = Graph::from_edges(edges).edge_count());
    CHECK_FAILURES(s.c = Graph::random(50, 0.5, 1).edge_count());
    CHECK_FAILURES(s.v = graph.adjacency());
    using enum TriangleMethod;
    for (const TriangleMethod method : {automatic, strassen, bitset, sparse}) {
        CHECK_FAILURES(s.c = count_triangles(graph, method));
        CHECK_FAILURES(s.c = triangles_per_vertex(graph, method).front());
    }
}

TEST_CASE("readers survive the failure of any allocation") {
    const State start;
    ReadOptions options;
    options.remark = [](std::string_view) {};
    using namespace std::string_literals;
    for (const std::string& text :
         {"a,b\n1,2\n3,1e19\n"s, "[[1, 2], [3, 4]]"s, "\xff\xfe\x31\0;\0\x32\0\n\0\x33\0;\0\x34\0"s,
          "%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n2 1 1e50\n2 1 7\n"s}) {
        CHECK_FAILURES(std::istringstream in{text}; s.x = read_matrix<BigInt>(in, options));
        CHECK_FAILURES(std::istringstream in{text}; s.c = read_graph(in, options).edge_count());
    }
    CHECK_FAILURES(std::istringstream in{"ann bob\nbob cy\ncy Ann\n"}; s.text = read_graph(in, options).label(1));
}

TEST_CASE("loading a tuning file survives the failure of any allocation") {
    const State start;
    const detail::ScopedTuning restore{detail::tuning()};
    const TemporaryFolder folder;
    folder.write("tuning", "format = 1\nkernels = " + std::string{kernel_set()} + "\nproduct.karatsuba = 9\nend\n");
    CHECK_FAILURES(load_tuning(folder.path() / "tuning"); s.c = detail::tuning().product.karatsuba);
}

TEST_CASE("writers survive the failure of any allocation, and leave the old file") {
    State start;
    start.v = {{1, -2}, {3, std::int64_t{1} << 62}};
    start.x = Matrix<BigInt>(start.v);
    using enum OutputFormat;
    for (const OutputFormat format : {csv, tsv, mtx, json, npy}) {
        CHECK_FAILURES(s.text = written_by([&](auto& out) { write_matrix(out, s.x, format); }));
    }

    const TemporaryFolder folder;
    for (const std::string name : {"a.csv", "a.mtx", "a.json", "a.npy", LIMBWISE_HAS_ZLIB ? "a.csv.gz" : "a.tsv"}) {
        CAPTURE(name);
        const std::filesystem::path file = folder.path() / name;
        folder.write(name, "old");
        for (std::size_t index = 0; folder.read(name) == "old"; ++index) {
            const std::ptrdiff_t live = live_allocations();
            const bool threw = throws_bad_alloc(index, [&] { write_matrix(file, start.v); });
            const bool leaked = live_allocations() != live;
            REQUIRE(!leaked);
            REQUIRE(threw == (folder.read(name) == "old"));
            REQUIRE(folder.file_count() == 1);
        }
        CHECK_FAILURES(s.w = read_matrix<std::int64_t>(file));
        CHECK(read_matrix<std::int64_t>(file) == start.v);
        std::filesystem::remove(file);
    }
}

}  // namespace limbwise::test
